// Columns whose strings are numbers: decimals, and pictures such as times and hexadecimal ids. The strings
// that do not fit make a second column, which is merged with the first.
#include "transform/lines/writer.hpp"
#include "transform/stages/columns/distinct.hpp"

#include <bit>

namespace hufflow::transforms::lines {
namespace {

using kernels::lines::alphabet;
using kernels::lines::ends_in_zero;
using kernels::lines::max_scale;
using kernels::lines::no_decimal;
using kernels::lines::picture;

/// Counts of decimals by their form.
class form_counts {
public:
    form_counts(const kernels::kernel& kernel, byte_span forms) {
        columns::count_tokens(kernel, forms, columns::whole_groups(no_decimal), counts_);
    }

    [[nodiscard]] std::uint32_t misfits() const { return counts_.of[no_decimal]; }
    [[nodiscard]] std::uint32_t padded(unsigned digits) const { return counts_.of[digits + ends_in_zero]; }
    [[nodiscard]] std::uint32_t with(unsigned digits) const { return counts_.of[digits] + padded(digits); }

    /// Each digit of the scale costs the decimals that lack it over 3 bits. A longer decimal goes to another
    /// column.
    [[nodiscard]] unsigned best_scale() const {
        constexpr std::uint64_t misfit_digits = 5;
        constexpr std::uint64_t merge_digits = 40;
        std::uint64_t longer = 0;
        for (unsigned digits = 0; digits < ends_in_zero; ++digits) longer += with(digits);
        unsigned best = 0;
        std::uint64_t best_cost = UINT64_MAX;
        std::uint64_t fitting = 0;
        std::uint64_t wasted = 0;
        for (unsigned scale = 0; scale <= max_scale && longer != 0; ++scale, wasted += fitting) {
            fitting += with(scale);
            longer -= with(scale);
            // Short decimals have fewer distinct values, of which a dictionary or a factor gets most back.
            const std::uint64_t cost = wasted / 4 + (longer != 0 ? merge_digits + misfit_digits * longer : 0);
            if (cost < best_cost && fitting != 0) {
                best_cost = cost;
                best = scale;
            }
        }
        return best;
    }

    /// The digits that most of those with a needless zero are padded to.
    [[nodiscard]] unsigned usual_least(unsigned scale) const {
        unsigned best = 0;
        for (unsigned digits = 1; digits <= scale; ++digits)
            best = padded(digits) > padded(best) ? digits : best;
        return best;
    }

    [[nodiscard]] bool all_have_least(unsigned least, unsigned scale) const {
        for (unsigned digits = 0; digits <= scale; ++digits) {
            if ((digits < least && with(digits) != 0) || (digits > least && padded(digits) != 0))
                return false;
        }
        return true;
    }

private:
    code::byte_counts counts_;
};

/// Keeps the items whose flag is not `misfit`.
template <class Item>
std::span<Item> keep_fitting(std::span<Item> items, byte_span flags, std::uint8_t misfit) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < items.size(); ++i) {
        const bool fits = flags[i] != misfit;
        items[kept] = items[i];
        kept += fits ? 1 : 0;
    }
    return items.first(kept);
}

/// Whether numbers are labels, such as ids or the coordinates of towns: far apart, in no order, and often
/// repeated. As strings of a dictionary they print faster, and other columns can follow from their indexes.
bool are_labels(const kernels::numbers::loops& loops, number_span numbers, base::arena& memory) {
    constexpr std::size_t judged = 384;
    if (numbers.size() < 4 * judged) return false;
    const number_span some = numbers.first(judged);
    const kernels::numbers::range whole = loops.survey(some.data(), some.size());
    const number span = whole.most - whole.least;
    if (span < 4 * judged) return false;
    std::size_t leaps = 0;
    for (std::size_t i = 1; i < judged; ++i) leaps += some[i] - some[i - 1] + span / 16 > span / 8 ? 1U : 0U;
    return 2 * leaps > judged && 4 * columns::count_repeats(some, memory) > judged;
}

bool is_in(alphabet digits, std::uint8_t byte) {
    const std::uint8_t first_letter = digits == alphabet::lower_hex ? 'a' : 'A';
    return is_digit(byte) || (digits != alphabet::decimal && byte >= first_letter && byte < first_letter + 6);
}

picture picture_of(const std::uint8_t* text, slice model, alphabet digits) {
    picture shape{.text = {}, .places = 0, .size = model.size, .digits = digits};
    for (unsigned i = 0; i < model.size; ++i) {
        shape.text[i] = text[model.start + i];
        shape.places |= (is_in(digits, shape.text[i]) ? 1U : 0U) << i;
    }
    return shape;
}

bool has_room(std::uint32_t places, alphabet digits) {
    return places != 0 && static_cast<unsigned>(std::popcount(places)) <= max_places(digits);
}

/// One that nearly all of the sample fits. `misfits` is room for as many.
std::optional<picture> find_picture(workshop shop, const std::uint8_t* text, slice_span sample,
                                    std::uint8_t* misfits) {
    for (const slice model : {sample[sample.size() / 2], sample[sample.size() / 4]}) {
        const auto is_as_long = [&](slice string) { return string.size == model.size; };
        if (model.size > kernels::lines::max_picture_size ||
            4 * std::ranges::count_if(sample, is_as_long) < 3 * std::ssize(sample))
            continue;
        std::optional<picture> best;
        auto fewest = std::ssize(sample) / 4 + 1;
        for (const alphabet digits : {alphabet::decimal, alphabet::lower_hex, alphabet::upper_hex}) {
            const picture shape = picture_of(text, model, digits);
            if (fewest == 0 || (digits == alphabet::decimal && shape.places == 0 && model.size < 4)) break;
            const std::uint32_t varying =
                shop.loops.fit_picture(text, sample.data(), sample.size(), shape, misfits);
            if (const auto missed = std::count(misfits, misfits + sample.size(), 1);
                missed < fewest && has_room(varying, digits)) {
                fewest = missed;
                best = shape;
            }
        }
        if (best) return best;
    }
    return std::nullopt;
}

}  // namespace

/// If there are misfits, starts a merge whose first column the caller is to write, and lists them.
std::span<slice> string_writer::begin_merge(const column& values, byte_span flags, std::uint8_t misfit,
                                            std::size_t misfits) {
    if (misfits == 0) return {};
    const std::span<slice> others = shop_.memory.take<slice>(misfits + 1);
    const base::arena::scope temporary(shop_.memory);
    const std::span<number> sides = shop_.memory.take<number>(flags.size());
    for (std::size_t i = 0, listed = 0; i < flags.size(); ++i) {
        others[listed] = values.strings[i];
        sides[i] = flags[i] == misfit ? 1 : 0;
        listed += static_cast<std::size_t>(sides[i]);
    }
    begin(column_kind::merge);
    numbers_.add_root(sides);
    out_.spend(flags.size() - misfits);
    return others.first(misfits);
}

bool string_writer::try_decimals(const column& values, slice_span sample) {
    std::span<number> numbers = shop_.memory.take<number>(values.strings.size());
    std::span<std::uint8_t> forms = shop_.memory.take<std::uint8_t>(values.strings.size());
    // Empty cells say nothing against a column.
    const auto empties = std::ranges::count(sample, 0U, &slice::size);
    const auto misfits_with = [&](std::uint8_t point) {
        shop_.loops.read_decimals(values.text, sample.data(), sample.size(), point, numbers.data(),
                                  forms.data());
        return std::ranges::count(forms.first(sample.size()), no_decimal) - empties;
    };
    const auto with_stop = misfits_with('.');
    const auto with_comma = with_stop != 0 ? misfits_with(',') : 0;
    const std::uint8_t point = with_comma < with_stop ? ',' : '.';
    if (2 * std::min(with_stop, with_comma) >= std::ssize(sample) - empties) return false;

    shop_.loops.read_decimals(values.text, values.strings.data(), values.strings.size(), point,
                              numbers.data(), forms.data());
    const form_counts counts(kernel_, forms);
    const unsigned scale = counts.best_scale();
    const std::size_t misfits = counts.with(scale) + counts.misfits() == forms.size()
                                    ? counts.misfits()
                                    : shop_.loops.rescale(numbers.data(), forms.data(), forms.size(), scale);
    if (misfits != 0 && (misfits == forms.size() || !values.may_merge())) return false;

    if (misfits == 0 && values.may_repeat && are_labels(*kernel_.number_loops, numbers, shop_.memory) &&
        try_dictionary(values, sample))
        return true;

    const std::span<slice> others = begin_merge(values, forms, no_decimal, misfits);
    if (misfits != 0) {
        numbers = keep_fitting(numbers, forms, no_decimal);
        forms = keep_fitting(forms, forms, no_decimal);
    }
    const unsigned least = counts.usual_least(scale);
    const bool is_uniform = counts.all_have_least(least, scale);
    begin(column_kind::decimals);
    out_.byte(scale | (point == ',' ? comma_flag : 0) | (is_uniform ? 0 : leasts_flag));
    is_uniform ? out_.varint(least) : add_leasts(forms, least);
    numbers_.add_root(numbers);
    add_column(values.part(others));
    return true;
}

// A decimal that does not end in a zero may have any least up to its own digits.
void string_writer::add_leasts(byte_span forms, unsigned usual) {
    const base::arena::scope temporary(shop_.memory);
    const std::span<number> leasts = shop_.memory.take<number>(forms.size());
    std::ranges::transform(forms, leasts.begin(), [&](unsigned form) {
        return form >= ends_in_zero ? form - ends_in_zero : std::min(form, usual);
    });
    numbers_.add_root(leasts);
}

bool string_writer::try_picture(const column& values, slice_span sample) {
    const slice_span strings = values.strings;
    const std::span<std::uint8_t> flags = shop_.memory.take<std::uint8_t>(strings.size());
    std::optional<picture> shape = find_picture(shop_, values.text, sample, flags.data());
    if (!shape) return false;
    // Digits that never change stay in the picture's text.
    shape->places =
        shop_.loops.fit_picture(values.text, strings.data(), strings.size(), *shape, flags.data());
    const auto misfits = static_cast<std::size_t>(std::ranges::count(flags, 1));
    if (!has_room(shape->places, shape->digits) || (misfits != 0 && !values.may_merge())) return false;

    std::span<number> numbers = shop_.memory.take<number>(strings.size());
    shop_.loops.read_pictures(values.text, strings.data(), strings.size(), *shape, numbers.data());
    if (misfits == 0 && values.may_repeat && are_labels(*kernel_.number_loops, numbers, shop_.memory) &&
        try_dictionary(values, sample))
        return true;

    const std::span<slice> others = begin_merge(values, flags, 1, misfits);
    if (misfits != 0) numbers = keep_fitting(numbers, flags, 1);
    begin(column_kind::picture);
    out_.byte(static_cast<unsigned>(shape->digits));
    add_text(values.text,
             strings.subspan(static_cast<std::size_t>(std::ranges::find(flags, 0) - flags.begin()), 1));
    out_.varint(shape->places);
    numbers_.add_root(numbers);
    add_column(values.part(others));
    return true;
}

}  // namespace hufflow::transforms::lines
