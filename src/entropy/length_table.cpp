// Neighbouring bytes tend to have similar lengths, so each is coded as a step from the one before:
//
//   0  same     10s  one away     110s  two away     1110nnnn  length n     1111 and a gamma code  a gap
//
// The table ends when the code is complete.
#include "entropy/length_table.hpp"

#include "base/byte_order.hpp"

#include <bit>

namespace hufflow::entropy_coding {
namespace {

constexpr unsigned length_before_first = 8;
constexpr unsigned whole_code_space = 1U << code::max_length;
constexpr unsigned gap_prefix = 0b1111;
constexpr unsigned prefix_bits = 4;

struct token {
    unsigned bits;
    unsigned size;
};

constexpr token token_for(unsigned previous, unsigned length) {
    const unsigned shorter = length < previous ? 1 : 0;
    switch (shorter ? previous - length : length - previous) {
        case 0:
            return {0b0, 1};
        case 1:
            return {0b100 | shorter, 3};
        case 2:
            return {0b1100 | shorter, 4};
        default:
            return {0b1110'0000 | length, 8};
    }
}

// Tables stand in for the branches, which would be unpredictable.
constexpr auto tokens = [] {
    std::array<std::array<token, 16>, 16> table{};
    for (unsigned previous = 0; previous < 16; ++previous) {
        for (unsigned length = 0; length < 16; ++length)
            table[previous][length] = token_for(previous, length);
    }
    return table;
}();

// A gap of none has no bits.
constexpr auto gap_tokens = [] {
    std::array<token, code::byte_values> table{};
    for (unsigned gap = 1; gap < table.size(); ++gap) {
        const unsigned gamma_bits = 2 * static_cast<unsigned>(31 - std::countl_zero(gap)) + 1;
        table[gap] = {gap_prefix << gamma_bits | gap, prefix_bits + gamma_bits};
    }
    return table;
}();

// length = (previous & keep) + step
struct meaning {
    std::uint8_t keep;
    std::int8_t step;
};

constexpr meaning meaning_of(unsigned next_byte) {
    if (next_byte < 0b1000'0000) return {0xFF, 0};
    if (next_byte < 0b1100'0000) return {0xFF, static_cast<std::int8_t>(next_byte & 0b10'0000 ? -1 : 1)};
    if (next_byte < 0b1110'0000) return {0xFF, static_cast<std::int8_t>(next_byte & 0b1'0000 ? -2 : 2)};
    return {0, static_cast<std::int8_t>(next_byte & 0b1111)};
}

/// Of a token that gives a length. The next token waits for this, so the table is a byte of an integer for
/// each value of the first three bits, and not in memory.
constexpr unsigned size_of_first(std::uint64_t window) {
    return static_cast<unsigned>(0x08'04'03'03'01'01'01'01 >> (window >> 61) * 8) % 64;
}

static_assert(
    [] {
        for (unsigned length = 1; length <= code::max_length; ++length) {
            const token written = token_for(length_before_first, length);
            if (size_of_first(std::uint64_t{written.bits} << (64 - written.size)) != written.size)
                return false;
        }
        return true;
    }(),
    "size_of_first must agree with token_for");

constexpr auto meanings = [] {
    std::array<meaning, 256> table{};
    for (unsigned next_byte = 0; next_byte < table.size(); ++next_byte)
        table[next_byte] = meaning_of(next_byte);
    return table;
}();

class bit_writer {
public:
    explicit bit_writer(std::uint8_t* out) : out_(out) {}

    /// Stores 8 bytes, of which those after the last bit are zero.
    void put(unsigned bits, unsigned size) {
        pending_ = pending_ << size | bits;
        const unsigned pending_size = position_ % 8 + size;
        base::store_ordered<std::uint64_t, true>(out_ + position_ / 8, pending_ << (64 - pending_size));
        position_ += size;
    }

    [[nodiscard]] std::size_t byte_count() const { return (position_ + 7) / 8; }

private:
    std::uint8_t* out_;
    std::uint64_t pending_ = 0;
    unsigned position_ = 0;
};

// Reads a copy, so that the end of the payload needs no check until the table is done.
class bit_reader {
public:
    explicit bit_reader(byte_span in) {
        std::ranges::copy(in.first(std::min(in.size(), packed_lengths::max_size)), bytes_.begin());
    }

    /// A window holds this many tokens that give a length.
    static constexpr unsigned window_tokens = 7;

    /// At least the next 57 bits, at the top. The caller takes at most 8 bits for each of 256 symbols.
    [[nodiscard]] std::uint64_t window() const {
        return base::load_ordered<std::uint64_t, true>(&bytes_[position_ / 8]) << position_ % 8;
    }

    void skip(unsigned size) { position_ += size; }

    [[nodiscard]] std::size_t byte_count() const { return (position_ + 7) / 8; }
    [[nodiscard]] bool is_padded_with_zeros() const {
        return (bytes_[position_ / 8] << position_ % 8 & 0xFF) == 0 || position_ % 8 == 0;
    }

private:
    std::array<std::uint8_t, packed_lengths::max_size + sizeof(std::uint64_t)> bytes_{};
    unsigned position_ = 0;
};

// A gap too long for the alphabet comes out as at least 256.
unsigned read_gap(bit_reader& bits) {
    const std::uint64_t gamma = bits.window() << prefix_bits;
    const unsigned size = 2 * static_cast<unsigned>(std::countl_zero(gamma)) + 1;
    if (size > 15) return code::byte_values;
    bits.skip(prefix_bits + size);
    return static_cast<unsigned>(gamma >> (64 - size));
}

}  // namespace

packed_lengths::packed_lengths(const code::byte_lengths& lengths) {
    // Listed first, since a branch on each length would often be guessed wrong.
    std::array<std::uint8_t, code::byte_values> coded;
    std::size_t count = 0;
    for (unsigned first = 0; first < code::byte_values; first += 8) {
        if (base::load_ordered<std::uint64_t>(lengths.of + first) == 0) continue;
        for (unsigned symbol = first; symbol < first + 8; ++symbol) {
            coded[count] = static_cast<std::uint8_t>(symbol);
            count += lengths.of[symbol] != 0 ? 1 : 0;
        }
    }

    bit_writer out(bytes_.data());
    unsigned previous = length_before_first;
    unsigned next_symbol = 0;
    for (const std::uint8_t symbol : std::span(coded).first(count)) {
        const token gap = gap_tokens[symbol - next_symbol];
        const token step = tokens[previous][lengths.of[symbol]];
        out.put(gap.bits << step.size | step.bits, gap.size + step.size);
        previous = lengths.of[symbol];
        next_symbol = symbol + 1U;
    }
    size_ = out.byte_count();
}

code::byte_lengths read_lengths(payload_reader& in) {
    bit_reader bits(in.rest());
    code::byte_lengths lengths{};
    unsigned length = length_before_first;
    unsigned used_space = 0;
    for (unsigned symbol = 0; used_space < whole_code_space;) {
        std::uint64_t window = bits.window();
#pragma GCC unroll 7
        for (unsigned i = 0; i < bit_reader::window_tokens; ++i) {
            if (used_space >= whole_code_space) break;
            if (symbol >= code::byte_values) in.fail("a table's code is incomplete");
            if (window >> (64 - prefix_bits) == gap_prefix) {
                symbol += read_gap(bits);
                break;
            }
            const meaning next = meanings[static_cast<std::size_t>(window >> 56)];
            bits.skip(size_of_first(window));
            window <<= size_of_first(window);
            length = (length & next.keep) + static_cast<unsigned>(next.step);
            if (length < 1 || length > code::max_length) in.fail("a table has a code length out of range");
            lengths.of[symbol++] = static_cast<std::uint8_t>(length);
            used_space += whole_code_space >> length;
        }
    }
    in.bytes(bits.byte_count());
    if (used_space > whole_code_space) in.fail("a table's code is over-subscribed");
    if (!bits.is_padded_with_zeros()) in.fail("a table's unused bits are not zero");
    return lengths;
}

}  // namespace hufflow::entropy_coding
