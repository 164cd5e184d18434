// Code lengths to canonical codewords.
#include <hufflow/code.hpp>

#include <algorithm>
#include <string>

namespace hufflow {
namespace {

using length_counts = std::array<std::uint64_t, 256>;

length_counts count_lengths(std::span<const std::uint8_t> lengths) {
    length_counts counts = count_bytes(std::as_bytes(lengths));
    counts[0] = 0;
    return counts;
}

}  // namespace

code_space check_lengths(std::span<const std::uint8_t> lengths) {
    const length_counts counts = count_lengths(lengths);
    if (counts == length_counts{}) return code_space::empty;
    std::uint64_t vacant = 1;
    for (std::size_t length = 1; length < counts.size(); ++length) {
        if (counts[length] > 2 * vacant) return code_space::oversubscribed;
        vacant = 2 * vacant - counts[length];
        // More room than there are symbols can never be filled, and would go on to overflow.
        if (vacant > lengths.size()) break;
    }
    return vacant == 0 ? code_space::complete : code_space::incomplete;
}

std::vector<codeword> canonical_codes(std::span<const std::uint8_t> lengths) {
    if (check_lengths(lengths) == code_space::oversubscribed) {
        throw error(errc::bad_parameter, "the lengths are oversubscribed: no prefix code has them");
    }
    const length_counts counts = count_lengths(lengths);
    std::array<std::uint64_t, max_codeword_length + 1> next{};
    for (std::size_t length = 1; length < next.size(); ++length) {
        next[length] = (next[length - 1] + counts[length - 1]) << 1;
    }

    std::vector<codeword> codewords(lengths.size());
    std::transform(lengths.begin(), lengths.end(), codewords.begin(), [&](std::uint8_t length) {
        if (length > max_codeword_length) {
            throw error(errc::bad_parameter, "a codeword holds at most 64 bits, not " +
                                                 std::to_string(length) + "; give optimal_lengths a limit");
        }
        return length == 0 ? codeword{} : codeword{next[length]++, length};
    });
    return codewords;
}

}  // namespace hufflow
