// Plain bit strings in any prefix code.
//
// Moved to the top of a 64-bit word, codewords sort in dictionary order. The only one that can begin
// a string is then the last that is not above the string's first 64 bits.
#include <hufflow/code.hpp>

#include <algorithm>
#include <limits>
#include <numeric>
#include <string>

namespace hufflow {
namespace {

constexpr unsigned word_bits = 64;
constexpr unsigned lookup_bits = 11;
constexpr unsigned lookup_shift = word_bits - lookup_bits;

// In these two, `word.length` and `length` are from 1 to 64.
std::uint64_t leading_bits(codeword word) {
    return word.bits << (word_bits - word.length);
}

bool begin_alike(std::uint64_t a, std::uint64_t b, std::uint64_t length) {
    return (a ^ b) >> (word_bits - length) == 0;
}

bool is_well_formed(codeword word) {
    return word.length == word_bits || (word.length < word_bits && word.bits >> word.length == 0);
}

std::vector<std::size_t> symbols_in_dictionary_order(std::span<const codeword> codewords) {
    std::vector<std::size_t> symbols;
    for (std::size_t symbol = 0; symbol < codewords.size(); ++symbol) {
        if (codewords[symbol].length != 0) symbols.push_back(symbol);
    }
    std::sort(symbols.begin(), symbols.end(), [&](std::size_t a, std::size_t b) {
        return leading_bits(codewords[a]) < leading_bits(codewords[b]);
    });
    return symbols;
}

// The 64 bits from `position` on, with zeros past the string's end. At least one bit is left.
std::uint64_t peek(const bit_string& bits, std::uint64_t position) {
    const auto first = static_cast<std::size_t>(position / 8);
    std::array<std::byte, 9> tail{};
    const std::byte* bytes = &bits.bytes[first];
    if (const std::size_t left = bits.bytes.size() - first; left < tail.size()) {
        std::copy_n(bytes, left, tail.begin());
        bytes = tail.data();
    }
    std::uint64_t word = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < 8; ++i) word = word << 8 | std::to_integer<std::uint64_t>(bytes[i]);
    const unsigned skipped = position % 8;
    word = word << skipped | std::to_integer<std::uint64_t>(bytes[8]) >> (8 - skipped);
    const std::uint64_t left = bits.size - position;
    return left < word_bits ? word & ~(~std::uint64_t{0} >> left) : word;
}

void append_word(std::vector<std::byte>& bytes, std::uint64_t word, unsigned length) {
    for (unsigned done = 0; done < length; done += 8) {
        bytes.push_back(static_cast<std::byte>(word >> (word_bits - 8 - done)));
    }
}

template <class Symbol>
bit_string encode_symbols(std::span<const Symbol> symbols, std::span<const codeword> codewords) {
    bit_string out;
    std::uint64_t pending = 0;  // the last `out.size % 64` bits, at the top
    for (const Symbol symbol : symbols) {
        const auto index = static_cast<std::size_t>(symbol);
        if (index >= codewords.size() || codewords[index].length == 0) {
            throw error(errc::bad_parameter, "symbol " + std::to_string(index) + " has no codeword");
        }
        const codeword word = codewords[index];
        const unsigned filled = out.size % word_bits;
        pending |= leading_bits(word) >> filled;
        if (filled + word.length >= word_bits) {
            append_word(out.bytes, pending, word_bits);
            pending = filled == 0 ? 0 : leading_bits(word) << (word_bits - filled);
        }
        out.size += word.length;
    }
    append_word(out.bytes, pending, out.size % word_bits);
    return out;
}

}  // namespace

bool is_prefix_code(std::span<const codeword> codewords) {
    if (!std::all_of(codewords.begin(), codewords.end(), is_well_formed)) return false;
    // If any codeword begins with another, then two neighbours in this order do.
    const std::vector<std::size_t> symbols = symbols_in_dictionary_order(codewords);
    return symbols.end() ==
           std::adjacent_find(symbols.begin(), symbols.end(), [&](std::size_t a, std::size_t b) {
               return begin_alike(leading_bits(codewords[a]), leading_bits(codewords[b]),
                                  std::min(codewords[a].length, codewords[b].length));
           });
}

prefix_coder::prefix_coder(std::span<const codeword> codewords)
    : codewords_(codewords.begin(), codewords.end()) {
    if (codewords.size() > std::numeric_limits<std::uint32_t>::max()) {
        throw error(errc::bad_parameter, "the number of symbols does not fit in 32 bits");
    }
    if (!is_prefix_code(codewords)) throw error(errc::bad_parameter, "the codewords are not a prefix code");

    // lookup_[p] counts the codewords that are not above the bits of p followed by zeros.
    lookup_.resize((std::size_t{1} << lookup_bits) + 1);
    for (const std::size_t symbol : symbols_in_dictionary_order(codewords)) {
        const std::uint64_t leading = leading_bits(codewords[symbol]);
        sorted_.push_back({leading, static_cast<std::uint32_t>(symbol), codewords[symbol].length});
        ++lookup_[static_cast<std::size_t>(leading >> lookup_shift) + (leading << lookup_bits != 0)];
    }
    std::partial_sum(lookup_.begin(), lookup_.end(), lookup_.begin());
}

bit_string prefix_coder::encode(std::span<const std::uint32_t> symbols) const {
    return encode_symbols(symbols, codewords_);
}

bit_string prefix_coder::encode_bytes(std::span<const std::byte> symbols) const {
    return encode_symbols(symbols, codewords_);
}

// Inline, which keeps this private member out of a shared library's exports.
template <class Symbol>
inline std::vector<Symbol> prefix_coder::decode_as(const bit_string& bits) const {
    if (bits.size > std::uint64_t{8} * bits.bytes.size()) {
        throw error(errc::truncated, "the bit string has fewer bytes than its size needs", bits.bytes.size());
    }
    std::vector<Symbol> symbols;
    for (std::uint64_t position = 0; position < bits.size;) {
        const std::uint64_t window = peek(bits, position);
        const std::uint64_t left = bits.size - position;
        const auto slot = static_cast<std::size_t>(window >> lookup_shift);
        const auto above = std::upper_bound(
            sorted_.begin() + lookup_[slot], sorted_.begin() + lookup_[slot + 1], window,
            [](std::uint64_t value, const entry& word) { return value < word.leading_bits; });
        const auto agrees = [&](const entry& word) {
            return begin_alike(window, word.leading_bits, std::min<std::uint64_t>(word.length, left));
        };

        // A cut codeword sorts above the window when the bits that it lost were not all zero.
        const auto match = above != sorted_.begin() && agrees(above[-1]) ? above - 1 : above;
        if (match == sorted_.end() || !agrees(*match)) {
            throw error(errc::corrupt, "no codeword begins at bit " + std::to_string(position), position / 8);
        }
        if (match->length > left) {
            throw error(errc::truncated, "the codeword at bit " + std::to_string(position) + " is cut short",
                        position / 8);
        }
        symbols.push_back(static_cast<Symbol>(match->symbol));
        position += match->length;
    }
    return symbols;
}

std::vector<std::uint32_t> prefix_coder::decode(const bit_string& bits) const {
    return decode_as<std::uint32_t>(bits);
}

std::vector<std::byte> prefix_coder::decode_bytes(const bit_string& bits) const {
    if (std::any_of(sorted_.begin(), sorted_.end(), [](const entry& word) { return word.symbol > 255; })) {
        throw error(errc::bad_parameter, "the code has symbols that do not fit in a byte");
    }
    return decode_as<std::byte>(bits);
}

}  // namespace hufflow
