// "Kind 2, matches" of docs/format.md.
#include "matches.hpp"

#include <algorithm>

#include "reader.hpp"

namespace hufflow::reference {
namespace {

struct sequence_token {
    explicit sequence_token(std::byte token)
        : run_field(bits(std::to_integer<std::uint64_t>(token), 0, 1)),
          length_field(bits(std::to_integer<std::uint64_t>(token), 2, 5)),
          offset_size(bits(std::to_integer<std::uint64_t>(token), 6, 7)) {}

    std::size_t run_field;
    std::size_t length_field;
    std::size_t offset_size;
};

/// Gives its bytes in order. Its size was counted from what takes them, so it cannot run out.
struct match_plane {
    bytes all;
    std::size_t taken = 0;

    std::size_t take() { return std::to_integer<std::size_t>(all.at(taken++)); }

    [[nodiscard]] std::size_t count_of_255() const {
        return static_cast<std::size_t>(std::ranges::count(all, std::byte{255}));
    }

    [[nodiscard]] std::uint64_t sum() const {
        std::uint64_t result = 0;
        for (const std::byte b : all) result += std::to_integer<std::uint64_t>(b);
        return result;
    }
};

struct sequence {
    std::size_t run = 0;
    std::size_t length = 0;
    std::size_t offset = 0;
};

/// Planes 0 to 10.
class sequence_planes {
public:
    /// Each plane is read only once the sum so far is known to fit, which bounds its size.
    sequence_planes(std::size_t n, std::size_t original_size, const plane_source& next_plane) {
        std::uint64_t sum = 0;
        const auto add_to_sum = [&](std::uint64_t more) {
            sum += more;
            require(sum <= original_size, "the sequences exceed the block");
        };
        add_to_sum(3 * std::uint64_t{n});

        tokens_ = next_plane(n);
        std::size_t full_run_fields = 0;
        std::size_t full_length_fields = 0;
        std::array<std::size_t, 4> with_offset_size{};
        for (const std::byte b : tokens_) {
            const sequence_token token(b);
            add_to_sum(token.run_field + token.length_field);
            if (token.run_field == 3) ++full_run_fields;
            if (token.length_field == 15) ++full_length_fields;
            ++with_offset_size[token.offset_size];
        }

        extra_runs_ = {next_plane(full_run_fields)};
        add_to_sum(extra_runs_.sum());
        extra_lengths_ = {next_plane(full_length_fields)};
        add_to_sum(extra_lengths_.sum());
        only_bytes_ = {next_plane(with_offset_size[1])};
        low_bytes_ = {next_plane(with_offset_size[2] + with_offset_size[3])};
        high_of_two_ = {next_plane(with_offset_size[2])};
        middle_of_three_ = {next_plane(with_offset_size[3])};
        high_of_three_ = {next_plane(with_offset_size[3])};

        next_long_length_ = extra_runs_.count_of_255();
        long_values_.resize(next_long_length_ + extra_lengths_.count_of_255());
        for (std::size_t shift = 0; shift <= 16; shift += 8) {
            match_plane part{next_plane(long_values_.size())};
            add_to_sum(part.sum() << shift);
            for (std::size_t& value : long_values_) value += part.take() << shift;
        }
    }

    /// Uses up the planes.
    std::vector<sequence> take_sequences() {
        std::vector<sequence> sequences;
        sequences.reserve(tokens_.size());
        for (const std::byte b : tokens_) {
            const sequence_token token(b);
            sequence next{.run = token.run_field,
                          .length = 3 + token.length_field,
                          .offset = take_offset(token.offset_size, sequences)};
            if (token.run_field == 3) next.run += take_extra(extra_runs_, next_long_run_);
            if (token.length_field == 15) next.length += take_extra(extra_lengths_, next_long_length_);
            sequences.push_back(next);
        }
        return sequences;
    }

private:
    /// An extra run or length, plus its long value if it has one.
    std::size_t take_extra(match_plane& extras, std::size_t& next_long_value) const {
        const std::size_t extra = extras.take();
        return extra == 255 ? extra + long_values_.at(next_long_value++) : extra;
    }

    std::size_t take_offset(std::size_t offset_size, const std::vector<sequence>& before) {
        const auto offset_back = [&](std::size_t count) {
            return count <= before.size() ? before[before.size() - count].offset : 1;
        };
        if (offset_size == 0) return offset_back(1);
        if (offset_size == 1) {
            const std::size_t b = only_bytes_.take();
            return b <= 248 ? b : offset_back(257 - b);
        }
        if (offset_size == 2) return low_bytes_.take() + 256 * high_of_two_.take();
        return low_bytes_.take() + 256 * middle_of_three_.take() + 65536 * high_of_three_.take();
    }

    bytes tokens_;
    match_plane extra_runs_;
    match_plane extra_lengths_;
    match_plane only_bytes_;
    match_plane low_bytes_;
    match_plane high_of_two_;
    match_plane middle_of_three_;
    match_plane high_of_three_;
    std::vector<std::size_t> long_values_;  // those of all the runs, then those of the lengths
    std::size_t next_long_run_ = 0;
    std::size_t next_long_length_ = 0;
};

}  // namespace

bytes undo_matches(std::size_t n, std::size_t original_size, const plane_source& next_plane) {
    const std::vector<sequence> sequences = sequence_planes(n, original_size, next_plane).take_sequences();
    std::size_t sum_of_lengths = 0;
    for (const sequence& each : sequences) sum_of_lengths += each.length;
    const bytes literal_plane = next_plane(original_size - sum_of_lengths);

    reader literals{literal_plane, fault::corrupt};
    bytes block;
    block.reserve(original_size);
    for (const sequence& each : sequences) {
        for (const std::byte literal : literals.take(each.run)) block.push_back(literal);
        require(each.offset >= 1, "an offset is 0");
        require(each.offset <= block.size(), "an offset reaches before the block");
        for (std::size_t i = 0; i < each.length; ++i) block.push_back(block[block.size() - each.offset]);
    }
    block.insert(block.end(), literals.rest.begin(), literals.rest.end());
    return block;
}

}  // namespace hufflow::reference
