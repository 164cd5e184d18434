#include "base/byte_order.hpp"
#include "transform/lines/cut.hpp"

namespace hufflow::transforms::lines {
namespace {

/// What all of a column's values start and end with. Each is compared as one word.
struct affixes {
    static constexpr std::uint32_t longest = 8;

    std::uint32_t prefix = 0;
    std::uint32_t suffix = 0;

    [[nodiscard]] slice strip(slice value) const {
        return {value.start + prefix, value.size - prefix - suffix};
    }
};

bool is_constant(workshop shop, const std::uint8_t* text, slice_span strings) {
    constexpr std::size_t batch_size = 64;
    static constexpr number all_first[batch_size] = {};
    if (strings.front().size != strings.back().size) return false;
    for (std::size_t done = 0, size = 4; done < strings.size(); done += size, size = batch_size) {
        if (!shop.loops.are_equal(text, &strings[done], std::min(size, strings.size() - done), strings.data(),
                                  all_first))
            return false;
    }
    return true;
}

/// Narrows `most` to what the strings share with `model`.
affixes shared_by(const std::uint8_t* text, slice_span strings, slice model, affixes most) {
    const auto first_word = [&](slice string) { return base::load_ordered<number>(text + string.start); };
    const auto last_word = [&](slice string) {
        return base::load_ordered<number>(text + end_of(string) - affixes::longest);
    };
    number first_differences = 0;
    number last_differences = 0;
    std::uint32_t shortest = model.size;
    for (const slice string : strings) {
        first_differences |= first_word(string) ^ first_word(model);
        last_differences |= last_word(string) ^ last_word(model);
        shortest = std::min(shortest, string.size);
    }
    const std::uint32_t suffix =
        std::min({most.suffix, static_cast<std::uint32_t>(std::countl_zero(last_differences)) / 8, shortest});
    return {std::min({most.prefix, static_cast<std::uint32_t>(std::countr_zero(first_differences)) / 8,
                      shortest - suffix}),
            suffix};
}

/// Only what lies around a number is worth a pass. A dictionary keeps the rest just once anyway.
affixes find_affixes(workshop shop, const std::uint8_t* text, slice_span strings) {
    const slice model = strings[strings.size() / 2];
    const byte_span bytes(text + model.start, model.size);
    const auto first_digit = std::ranges::find_if(bytes, is_digit);
    if (first_digit == bytes.end()) return {};
    const affixes around{
        static_cast<std::uint32_t>(first_digit - bytes.begin()),
        static_cast<std::uint32_t>(std::find_if(bytes.rbegin(), bytes.rend(), is_digit) - bytes.rbegin())};
    if (around.prefix + around.suffix == 0) return {};
    const base::arena::scope temporary(shop.memory);
    const affixes likely = shared_by(text, sample_of(strings, shop.memory), model, around);
    return likely.prefix + likely.suffix == 0 ? likely : shared_by(text, strings, model, likely);
}

}  // namespace

void trim_columns(workshop shop, cut& lines) {
    struct fate {
        affixes shared;
        std::uint32_t column;
    };
    constexpr std::uint32_t gone = ~0U;
    const std::span<fate> fates = shop.memory.take<fate>(lines.columns.size());
    std::uint32_t kept = 0;
    for (std::size_t i = 0; i < fates.size(); ++i) {
        const std::span<slice> column = lines.columns[i];
        fates[i] = {{}, gone};
        if (column.empty() || is_constant(shop, lines.text, column)) continue;
        const affixes shared = find_affixes(shop, lines.text, column);
        if (shared.prefix + shared.suffix != 0) {
            for (slice& value : column) value = shared.strip(value);
        }
        fates[i] = {shared, kept};
        lines.columns[kept++] = column;
    }
    lines.columns = lines.columns.first(kept);

    const hole* next = lines.holes.data();
    std::size_t holes = 0;
    for (example& each : lines.templates) {
        for (const hole* const end = next + each.holes; next != end; ++next) {
            const fate& its = fates[next->column];
            if (its.column == gone) --each.holes;
            if (its.column != gone) lines.holes[holes++] = {its.shared.strip(next->value), its.column};
        }
    }
    lines.holes = lines.holes.first(holes);
}

}  // namespace hufflow::transforms::lines
