#include "pieces/codes.hpp"

#include "entropy/length_table.hpp"

#include <algorithm>
#include <numeric>
#include <string_view>

namespace hufflow::pieces {
namespace {

/// A hexadecimal digit for each symbol. They suit text with numbers in it, and are part of the format.
constexpr by_alphabet<std::string_view> default_length_digits = {
    "8CCCCCCCCC8CCCCCCCCCCCCCCCCCCCCC59699999999966675555555555699799"
    "988888888888888888888888888999979676667775877755785557778789999C"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCB",
    "5556777566677886999ABBB9AABBCCCBAABBCCCB99AABBBA8899AAA977889997"
    "7777889766778886667788866677888666778886667788866677888666778897"
    "7788999788899AA88899AAA8999ABBB9CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC",
    "3555555556666666666677777777777777788888888888888888888888888999"
    "9999999999999999999999999999999999999AAAAAAAAAAAAAAAAAAAAAAAAAAA"
    "66677777899999AABBBBCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"
    "CCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCCC"};

/// Calls `visit(symbol, length, start)`, where `start` is the codeword with zeros appended up to the longest.
template <class Visit>
void for_each_codeword(const code::byte_lengths& lengths, Visit visit) {
    std::array<unsigned, code::max_length + 2> start{};
    for (const unsigned length : lengths.of) start[length + 1] += 1U << (code::max_length - length);
    std::inclusive_scan(start.begin(), start.end(), start.begin());
    for (unsigned symbol = 0; symbol < code::byte_values; ++symbol) {
        const unsigned length = lengths.of[symbol];
        visit(symbol, length, start[length]);
        start[length] += 1U << (code::max_length - length);
    }
}

}  // namespace

void encoding_table::assign(const code::byte_lengths& lengths) noexcept {
    for_each_codeword(lengths, [this](unsigned symbol, unsigned length, unsigned start) {
        of[symbol] = {static_cast<std::uint16_t>(start >> (code::max_length - length)),
                      static_cast<std::uint16_t>(length)};
    });
}

void decoding_table::assign(const code::byte_lengths& lengths, alphabet symbols) noexcept {
    for_each_codeword(lengths, [&](unsigned symbol, unsigned length, unsigned start) {
        const unsigned extra_bits =
            symbols == token_alphabet ? extra_bits_of_class(symbol >> run_field_bits) : 0;
        std::fill_n(&at[start], 1U << (code::max_length - length),
                    entry{static_cast<std::uint8_t>(length + extra_bits), static_cast<std::uint8_t>(symbol)});
    });
}

by_alphabet<code::byte_lengths> default_lengths() noexcept {
    by_alphabet<code::byte_lengths> lengths;
    for (std::size_t i = 0; i < alphabet_count; ++i) {
        std::ranges::transform(default_length_digits[i], lengths[i].of, [](char digit) {
            return static_cast<std::uint8_t>(digit <= '9' ? digit - '0' : digit - 'A' + 10);
        });
    }
    return lengths;
}

code::byte_lengths lengths_for(const code::byte_counts& counts) {
    // The weights keep within the code builder's limit, and a symbol that was never seen gets the share of
    // the longest code, with which plain Huffman coding mostly stays within that length.
    constexpr std::uint64_t total_weight = 1U << 22;
    constexpr std::uint32_t least_weight = total_weight >> code::max_length;
    const std::uint64_t total = std::accumulate(std::begin(counts.of), std::end(counts.of), std::uint64_t{1});
    const std::uint64_t scale = (total_weight << 32) / total;
    code::byte_counts weights;
    std::ranges::transform(counts.of, weights.of, [&](std::uint32_t count) {
        return std::max(least_weight, static_cast<std::uint32_t>(count * scale >> 32));
    });
    return code::optimal_byte_lengths(weights);
}

code::byte_lengths read_full_lengths(payload_reader& in) {
    const code::byte_lengths lengths = entropy_coding::read_lengths(in);
    if (std::ranges::count(lengths.of, 0) != 0) in.fail("a table leaves a symbol without a code");
    return lengths;
}

}  // namespace hufflow::pieces
