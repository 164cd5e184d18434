#include "pieces/sequence_encoder.hpp"

#include "entropy/length_table.hpp"
#include "kernels/kernel.hpp"
#include "pieces/bit_io.hpp"

#include <utility>

namespace hufflow::pieces {
namespace {

// A review of the codes takes about as long as coding a thousand symbols. Reviews come early while the codes
// are the default ones, and then ever more seldom. The intervals count symbols.
constexpr std::size_t first_review_interval = 256;
constexpr std::size_t max_review_interval = 4096;

/// About what a table takes, to rule one out before it is built.
constexpr std::uint64_t usual_table_bits = 500;

constexpr std::size_t payload_bound(std::size_t size) noexcept {
    constexpr std::size_t most_for_byte =
        3;  // a match of 3 bytes takes under 9, and a long run pays for itself
    constexpr std::size_t most_for_rest = 16;  // the first byte, the count of literals, the last store
    return alphabet_count * entropy_coding::packed_lengths::max_size + most_for_rest + size * most_for_byte;
}

template <class LengthOf>
std::uint64_t cost_in_bits(const code::byte_counts& counts, LengthOf length_of) noexcept {
    std::uint64_t bits = 0;
    for (unsigned symbol = 0; symbol < code::byte_values; ++symbol)
        bits += std::uint64_t{counts.of[symbol]} * length_of(symbol);
    return bits;
}

/// Halves the counts, so that codes follow the data as it drifts. A symbol that was seen stays so.
void fade(by_alphabet<code::byte_counts>& counts) noexcept {
    for (code::byte_counts& each : counts) {
        for (std::uint32_t& count : each.of) count -= count / 2;
    }
}

void put_code(bit_writer& out, const encoding_table& table, std::uint32_t symbol) noexcept {
    const encoding_table::entry code = table.of[symbol];
    out.put(code.bits, code.length);
}

/// Puts a code, and drains before any extra bits.
void put_number(bit_writer& out, const encoding_table& table, std::uint32_t number) noexcept {
    if (number < exact_numbers) [[likely]]
        return put_code(out, table, number);
    const coded_value coded = code_number(number);
    put_code(out, table, coded.symbol);
    out.drain();
    out.put(coded.extra, coded.extra_bits);
}

void put_literals(bit_writer& out, const encoding_table& table, byte_span literals) noexcept {
    constexpr std::size_t group = bits_per_step / code::max_length;
    std::size_t done = 0;
    for (; literals.size() - done >= group; done += group) {
        out.drain();
        for (std::size_t i = 0; i < group; ++i) put_code(out, table, literals[done + i]);
    }
    out.drain();
    for (; done < literals.size(); ++done) put_code(out, table, literals[done]);
}

std::uint8_t* put_piece(bit_writer out, const by_alphabet<const encoding_table*>& tables,
                        const parsed_piece& piece) noexcept {
    const encoding_table& tokens = *tables[token_alphabet];
    const encoding_table& numbers = *tables[number_alphabet];
    put_number(out, numbers, static_cast<std::uint32_t>(piece.literals.size()));
    put_literals(out, *tables[literal_alphabet], piece.literals);
    for (const sequence each : piece.sequences) {
        out.drain();
        put_code(out, tokens, each.token);
        const unsigned extra_bits = extra_bits_of_class(each.token >> run_field_bits);
        out.put(each.offset % (1U << extra_bits), extra_bits);
        if (each.run >= long_run) {
            put_number(out, numbers, each.run - long_run);
            out.drain();
        }
        put_number(out, numbers, each.length);
    }
    out.drain();
    return out.end();
}

}  // namespace

void count_symbols(const parsed_piece& piece, by_alphabet<code::byte_counts>& counts) noexcept {
    const auto count_number = [&](std::size_t number) {
        ++counts[number_alphabet].of[code_number(static_cast<std::uint32_t>(number)).symbol];
    };
    count_number(piece.literals.size());
    for (const std::uint8_t literal : piece.literals) ++counts[literal_alphabet].of[literal];
    for (const sequence each : piece.sequences) {
        ++counts[token_alphabet].of[each.token];
        if (each.run >= long_run) count_number(each.run - long_run);
        count_number(each.length);
    }
}

void sequence_encoder::start(const prepared_dictionary& shared) {
    parser_.start(shared);
    recent_ = {};
    for (std::size_t i = 0; i < alphabet_count; ++i) tables_[i] = &shared.encoding[i];
    has_counts_ = false;
    unreviewed_ = 0;
    review_interval_ = shared.has_trained_codes ? max_review_interval : first_review_interval;
}

byte_span sequence_encoder::encode(byte_span piece, int level, bool is_last) {
    const parsed_piece parsed = parser_.parse(piece, recent_, level);
    next_recent_ = parsed.recent;
    new_tables_ = 0;
    auto* const start =
        reinterpret_cast<std::uint8_t*>(payload_.reserve(payload_bound(room_for(piece.size()))).data());

    unreviewed_ += parsed.literals.size() + 2 * parsed.sequences.size();
    const bool is_review_due = unreviewed_ >= review_interval_;
    if (is_review_due || !is_last) {
        if (!std::exchange(has_counts_, true)) counts_ = {};
        count_symbols(parsed, counts_);
    }
    bit_writer out(is_review_due ? review_codes(start) : start);
    auto tables = tables_;
    if (new_tables_ == 0) out.put(sequence_mark >> (8 - lead_bits), lead_bits);
    for (std::size_t i = 0; i < alphabet_count; ++i) {
        if ((new_tables_ >> i & 1) != 0) tables[i] = &next_tables_[i];
    }
    return {start, put_piece(out, tables, parsed)};
}

void sequence_encoder::accept() noexcept {
    recent_ = next_recent_;
    for (std::size_t i = 0; i < alphabet_count; ++i) {
        if ((new_tables_ >> i & 1) == 0) continue;
        own_tables_[i] = next_tables_[i];
        tables_[i] = &own_tables_[i];
    }
}

/// Writes the tables that would have paid for themselves on the recent symbols, and returns their end.
std::uint8_t* sequence_encoder::review_codes(std::uint8_t* out) {
    std::uint8_t* next = out + 1;
    for (std::size_t i = 0; i < alphabet_count; ++i) {
        code::byte_counts& counts = counts_[i];
        const std::uint64_t bits_now =
            cost_in_bits(counts, [&](unsigned symbol) { return tables_[i]->of[symbol].length; });
        const auto pays = [&](std::uint64_t coded_bits, std::uint64_t table_bits) {
            return coded_bits + table_bits < bits_now;
        };
        if (!pays(kernels::active_kernel().estimate_cost(counts).bits, usual_table_bits)) continue;
        const code::byte_lengths lengths = lengths_for(counts);
        const entropy_coding::packed_lengths packed(lengths);
        const std::uint64_t bits = cost_in_bits(counts, [&](unsigned symbol) { return lengths.of[symbol]; });
        if (!pays(bits, 8 * packed.bytes().size())) continue;
        next_tables_[i].assign(lengths);
        new_tables_ |= 1U << i;
        next = std::ranges::copy(packed.bytes(), next).out;
    }
    if (review_interval_ >= max_review_interval) fade(counts_);
    unreviewed_ = 0;
    review_interval_ = std::min(2 * review_interval_, max_review_interval);
    if (new_tables_ == 0) return out;
    *out = static_cast<std::uint8_t>(sequence_mark | tables_follow | new_tables_);
    return next;
}

}  // namespace hufflow::pieces
