#include "transform/numbers/detect.hpp"

#include "entropy/sampling.hpp"
#include "transform/numbers/fields.hpp"

#include <hufflow/params.hpp>

namespace hufflow::transforms::numbers {
namespace {

constexpr unsigned longest_field = 8;

/// Cutting a record takes a few prices for each of its bytes.
constexpr std::size_t widest_quick_record = 64;

bool is_text(byte_span block) {
    constexpr std::size_t pieces = 4;
    std::uint8_t highest = 0;
    for (std::size_t i = 0; i < pieces; ++i) {
        for (const std::uint8_t byte : entropy_coding::piece_of(block, i, pieces, 32))
            highest = std::max(highest, static_cast<std::uint8_t>(byte - '\t'));
    }
    return highest <= '~' - '\t';
}

class flat_search {
public:
    flat_search(const context& job, const field_judge& judge) : job_(job), judge_(judge) {}

    /// `known` is what another probe took the elements for, if any did.
    std::uint64_t run(std::optional<placed_field> known, layout& found) {
        if (!try_decimals(known)) {
            if (known && (is_thorough() || (known->where.size >= 4 && judge_.has_factor(*known))))
                consider(*known, judge_.as_sequence(*known));
            try_pools(known);
        }
        found = {.head_size = start_, .fields = {}};
        found.add(best_.what);
        return best_.bits;
    }

private:
    [[nodiscard]] bool is_thorough() const { return job_.level.number >= thorough_level; }

    [[nodiscard]] bool allows(unsigned size) const {
        return job_.given.element_size == 0 || job_.given.element_size == size;
    }

    bool consider(placed_field place, std::optional<priced_field> priced) {
        if (priced && priced->bits < best_.bits) {
            best_ = *priced;
            start_ = place.start;
        }
        return priced.has_value();
    }

    // The bytes of such floats look random, so other probes may have missed where they start.
    bool try_decimals(std::optional<placed_field> known) {
        const auto is_decimal = [&](placed_field place) {
            return place.where.size >= 4 && allows(place.where.size) &&
                   consider(place, judge_.as_decimals(place));
        };
        if (known && is_decimal(*known)) return true;
        for (const unsigned size : {8U, 4U}) {
            const bool seeks_start = known && known->where.size == size;
            for (std::size_t start = 0; start < (seeks_start ? size : 1); ++start) {
                if (is_decimal({start, {size, size, false}})) return true;
            }
        }
        return false;
    }

    // A sample flatters a pool, and a smooth signal or weights pass for one. So it must promise far less than
    // byte planes do.
    void try_pools(std::optional<placed_field> known) {
        const std::uint64_t rival_bits = std::min(job_.found.bits, 8 * std::uint64_t{job_.block.size()});
        const std::uint64_t ceiling = is_thorough() ? UINT64_MAX : rival_bits * 3 / 4;
        const auto is_pool = [&](unsigned size) {
            if (!allows(size) || (known && size < known->where.size && !is_thorough())) return false;
            const placed_field aligned{0, {size, size, false}};
            if (!known || known->where.size != size)
                return consider(aligned, judge_.as_pool(aligned, ceiling));
            // Where values have no deltas to go by, the start that was found is only a guess.
            const bool is_aligned = known->start != 0 && consider(aligned, judge_.as_pool(aligned, ceiling));
            return consider(*known, judge_.as_pool(*known, ceiling)) || is_aligned;
        };
        // The halves of a pool's values are a pool too, so the middle size shows which other is worth a look.
        const bool is_wide = is_pool(4) || (known && known->where.size == 8) || !allows(4);
        if (is_wide) is_pool(8);
        if (!is_wide || !known || known->where.size == 2) is_pool(2);
    }

    const context& job_;
    const field_judge& judge_;
    priced_field best_;
    std::size_t start_ = 0;
};

/// The cheapest way to cut a record into fields, by dynamic programming.
class record_search {
public:
    record_search(const context& job, const field_judge& judge, std::size_t width)
        : judge_(judge), width_(width), is_thorough_(job.level.number >= thorough_level) {}

    std::optional<std::uint64_t> run(std::size_t origin, layout& found) {
        if (!is_thorough_ && width_ > widest_quick_record) return std::nullopt;
        const std::optional<std::size_t> first_decimal = find_decimals();
        if (!first_decimal && !is_thorough_) return std::nullopt;
        origin_ = first_decimal.value_or(origin % width_);

        // From the back, so that the fields can then be listed from the front.
        std::array<priced_field, max_width + 1> rest;
        rest[width_].bits = 0;
        for (std::size_t at = width_; at-- > 0;) {
            for (unsigned size = longest_field; size != 0; size /= 2) {
                if (at + size > width_) continue;
                priced_field next = price(at, size);
                next.bits += rest[at + size].bits;
                if (next.bits < rest[at].bits) rest[at] = next;
            }
        }
        found = {.head_size = origin_, .fields = {}};
        while (found.width < width_) found.add(rest[found.width].what);
        return rest[0].bits;
    }

private:
    /// Returns where the first starts.
    std::optional<std::size_t> find_decimals() {
        std::optional<std::size_t> first;
        for (const unsigned size : {8U, 4U}) {
            for (std::size_t start = 0; start < width_ && size <= width_; ++start) {
                if (overlaps_decimal(start, size)) continue;
                const std::optional<priced_field> priced = judge_.as_decimals({start, {width_, size, false}});
                if (!priced) continue;
                decimals_[start] = *priced;
                for (std::size_t i = 0; i < size; ++i) is_in_decimal_[(start + i) % width_] = true;
                first = first.value_or(start);
            }
        }
        return first;
    }

    [[nodiscard]] bool overlaps_decimal(std::size_t start, unsigned size) const {
        bool overlaps = false;
        for (std::size_t i = 0; i < size; ++i) overlaps |= is_in_decimal_[(start + i) % width_];
        return overlaps;
    }

    [[nodiscard]] priced_field price(std::size_t at, unsigned size) const {
        const std::size_t start = (origin_ + at) % width_;
        if (decimals_[start].what.size == size && size != 1) return decimals_[start];
        if (overlaps_decimal(start, size) || (!is_thorough_ && at % std::min(size, 4U) != 0)) return {};
        const placed_field place{start, {width_, size, false}};
        const priced_field sequence = judge_.as_sequence(place);
        const std::optional<priced_field> pool = size >= 4 ? judge_.as_pool(place) : std::nullopt;
        return pool && pool->bits + pool->bits / 8 < sequence.bits ? *pool : sequence;
    }

    const field_judge& judge_;
    std::size_t width_;
    bool is_thorough_;
    std::size_t origin_ = 0;
    std::array<priced_field, max_width> decimals_;  ///< By where they start in the block.
    std::array<bool, max_width> is_in_decimal_{};
};

}  // namespace

std::optional<std::uint64_t> detect_layout(const context& job, layout& found) {
    const auto has_enough = [&](std::size_t width) {
        return job.block.size() / width > field_judge::min_records;
    };
    if (!has_enough(longest_field) || job.given.element_size % 2 != 0 || is_text(job.block))
        return std::nullopt;
    const findings& earlier = job.found;
    const field_judge judge(job);

    // Less than a 16th is the samples' noise.
    std::uint64_t best_bits = 15 * std::uint64_t{job.block.size()} / 2;
    bool is_found = false;
    const auto keep = [&](std::optional<std::uint64_t> bits, const layout& next) {
        if (!bits || *bits >= best_bits) return;
        best_bits = *bits;
        found = next;
        is_found = true;
    };
    layout next;
    std::optional<placed_field> known;
    if (const unsigned size = earlier.element_size; size > 1)
        known = {earlier.element_start % size, {size, size, earlier.big_endian}};
    keep(flat_search(job, judge).run(known, next), next);
    const bool is_one_number =
        is_found && found.width == earlier.record_size && found.fields[0].kind != columns::meaning::whole;
    if (earlier.record_size >= 4 && has_enough(earlier.record_size) && !is_one_number)
        keep(record_search(job, judge, earlier.record_size).run(earlier.record_start, next), next);
    return is_found ? std::optional(best_bits) : std::nullopt;
}

}  // namespace hufflow::transforms::numbers
