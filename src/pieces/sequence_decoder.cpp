#include "pieces/sequence_decoder.hpp"

#include "base/assert.hpp"
#include "pieces/bit_io.hpp"

namespace hufflow::pieces {
namespace {

/// What a match copies whatever its length. More would be wasted, and less would often take a branch.
constexpr std::size_t match_stride = history::margin;

constexpr std::size_t literals_per_refill = bits_per_step / code::max_length;

/// For an offset under `copy_step`. Once the pattern has been repeated, a multiple of the offset serves.
void copy_overlapping(std::uint8_t* to, std::size_t offset, std::size_t length) noexcept {
    const std::uint8_t* const from = to - offset;
    for (std::size_t i = 0; i < copy_step; ++i) to[i] = from[i];
    if (length <= copy_step) return;
    const std::size_t far_offset = (copy_step + offset - 1) / offset * offset;
    copy_in_strides<copy_step>(to + copy_step, to + copy_step - far_offset, length - copy_step);
}

[[noreturn, gnu::noinline]] void refuse(const char* fault, std::uint64_t payload_offset) {
    throw error(errc::corrupt, fault, payload_offset);
}

/// With one store, which the reader's load then need not wait for.
byte_span pad(byte_span few, std::array<std::uint8_t, sizeof(std::uint64_t)>& word) noexcept {
    std::uint64_t bytes = 0;
    for (std::size_t i = 0; i < few.size(); ++i) bytes |= std::uint64_t{few[i]} << 8 * i;
    base::store_ordered(word.data(), bytes);
    return word;
}

/// The bits of one payload, as symbols.
class symbol_reader {
public:
    symbol_reader(bit_reader bits, const by_alphabet<const decoding_table*>& tables) noexcept
        : bits_(bits), tables_(tables) {}

    bit_reader& bits() noexcept { return bits_; }

    [[nodiscard]] decoding_table::entry peek(alphabet symbols) const noexcept {
        return tables_[symbols]->at[static_cast<std::size_t>(bits_.peek(code::max_length))];
    }

    std::uint8_t symbol(alphabet symbols) noexcept {
        const decoding_table::entry next = peek(symbols);
        bits_.skip(next.length);
        return next.symbol;
    }

    /// Needs the bits of a code to be at hand, and leaves no fewer than that code alone would.
    std::uint32_t number() noexcept {
        const std::uint32_t first = symbol(number_alphabet);
        if (first < exact_numbers) [[likely]]
            return first;
        bits_.refill();
        return least_number(first) + bits_.take(extra_bits_of_number(first));
    }

    void literals(std::span<std::uint8_t> out) noexcept {
        std::size_t done = 0;
        for (; out.size() - done >= literals_per_refill; done += literals_per_refill) {
            bits_.refill();
            for (std::size_t i = 0; i < literals_per_refill; ++i) out[done + i] = symbol(literal_alphabet);
        }
        bits_.refill();
        for (; done < out.size(); ++done) out[done] = symbol(literal_alphabet);
    }

private:
    bit_reader bits_;
    by_alphabet<const decoding_table*> tables_;
};

/// The latest offset in the low half, and the earlier one in the high half.
using offset_pair = std::uint64_t;

/// `token_bits` ends with the offset's extra bits. An index chooses, as a branch on the class is
/// unpredictable.
offset_pair after_token(offset_pair recent, std::uint32_t offset_class, std::uint32_t token_bits) noexcept {
    const std::uint32_t top_bit = (1U << offset_class) >> first_plain_class;
    const std::array<offset_pair, first_plain_class + 1> by_class{
        recent, std::rotl(recent, 32), recent << 32 | top_bit | (token_bits & (top_bit - 1))};
    return by_class[std::min(offset_class, first_plain_class)];
}

/// The piece as it is being filled.
struct piece_cursor {
    const std::uint8_t* history_start;
    std::uint8_t* next;
    const std::uint8_t* literals;
    std::size_t literals_left;
    std::size_t match_bytes_left;
};

/// Returns what is wrong with the sequences, or null.
const char* run_sequences(symbol_reader& in, piece_cursor& out, offset_pair& recent,
                          const history& dictionary) noexcept {
    const std::uint8_t* const dictionary_end = dictionary.end();
    const std::size_t dictionary_size = dictionary.size();
    while (out.match_bytes_left != 0) {
        // A token with its extra bits takes at most 41 bits, which leaves enough for one more code.
        in.bits().refill();
        const decoding_table::entry token = in.peek(token_alphabet);
        recent = after_token(recent, token.symbol >> run_field_bits, in.bits().take(token.length));
        const auto offset = static_cast<std::uint32_t>(recent);

        std::size_t run = token.symbol & long_run;
        if (run == long_run) {
            run += in.number();
            in.bits().refill();
        }
        const std::uint32_t stated_length = in.number();
        const std::size_t length = stated_length == rest_of_matches ? out.match_bytes_left : stated_length;
        if (run > out.literals_left || length > out.match_bytes_left) [[unlikely]]
            return "a piece's sequences exceed its size";
        out.literals_left -= run;
        out.match_bytes_left -= length;
        copy_in_strides<copy_step>(out.next, out.literals, run);
        out.literals += run;
        out.next += run;

        const auto position = static_cast<std::size_t>(out.next - out.history_start);
        if (offset > position) {
            const std::size_t depth = offset - position;
            if (depth > dictionary_size || length > depth) [[unlikely]]
                return "a match lies outside the history";
            copy_in_strides<match_stride>(out.next, dictionary_end - depth, length);
        } else if (offset >= copy_step) [[likely]] {
            copy_in_strides<match_stride>(out.next, out.next - offset, length);
        } else {
            copy_overlapping(out.next, offset, length);
        }
        out.next += length;
    }
    return nullptr;
}

}  // namespace

void sequence_decoder::start(const prepared_dictionary& shared) noexcept {
    dictionary_ = &shared;
    recent_ = {};
    for (std::size_t i = 0; i < alphabet_count; ++i) tables_[i] = &shared.decoding[i];
}

void sequence_decoder::decode(byte_span payload, std::uint64_t payload_offset, const history& known,
                              std::size_t size) {
    HUFFLOW_ASSERT(!payload.empty() && payload.size() < size && size <= known.size());
    const bool has_tables = (payload[0] & tables_follow) != 0;
    const byte_span coded = has_tables ? read_tables({payload, payload_offset}) : payload;

    std::array<std::uint8_t, sizeof(std::uint64_t)> padded;
    const byte_span readable = coded.size() < padded.size() ? pad(coded, padded) : coded;
    auto* const literals = literals_.reserve_as<std::uint8_t>(room_for(size) + copy_step);

    symbol_reader in({readable.data(), readable.size()}, tables_);
    in.bits().refill();
    in.bits().skip(has_tables ? 0 : lead_bits);
    const std::size_t literal_count = in.number();
    if (literal_count > size) refuse("a piece has more literals than bytes", payload_offset);
    in.literals({literals, literal_count});

    piece_cursor out{known.data(), known.end() - size, literals, literal_count, size - literal_count};
    offset_pair recent = recent_.latest | offset_pair{recent_.earlier}
                                              << 32;  // a local, which the bytes written cannot alias
    if (const char* fault = run_sequences(in, out, recent, dictionary_->content))
        refuse(fault, payload_offset);
    recent_ = {static_cast<std::uint32_t>(recent), static_cast<std::uint32_t>(recent >> 32)};

    const std::size_t bits_taken = in.bits().bits_taken();
    if ((bits_taken + 7) / 8 != coded.size())
        refuse("a piece's codes do not end with its payload", payload_offset);
    if (coded.back() % (1U << (8 * coded.size() - bits_taken)) != 0) {
        refuse("a piece's unused bits are not zero", payload_offset);
    }
    copy_in_strides<copy_step>(out.next, out.literals, out.literals_left);
}

/// Returns the rest of the payload.
[[gnu::noinline]] byte_span sequence_decoder::read_tables(payload_reader in) {
    const unsigned lead = in.byte();
    if ((lead & reserved_lead_bits) != 0) in.fail("a piece has unknown flags", errc::unsupported);
    for (std::size_t i = 0; i < alphabet_count; ++i) {
        if ((lead >> i & 1) == 0) continue;
        own_tables_[i].assign(read_full_lengths(in), static_cast<alphabet>(i));
        tables_[i] = &own_tables_[i];
    }
    return in.rest();
}

}  // namespace hufflow::pieces
