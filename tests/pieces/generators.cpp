#include "pieces/generators.hpp"

#include "reference/sequence_payloads.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

namespace hufflow::test {
namespace {

std::string in_binary(std::size_t value, std::size_t count) {
    std::string digits;
    while (count-- > 0) digits += (value >> count) % 2 == 1 ? '1' : '0';
    return digits;
}

std::size_t floor_log2(std::size_t value) {
    return static_cast<std::size_t>(std::bit_width(value)) - 1;
}

/// Keeps the state of "Sequence payloads" in docs/format.md.
class piece_generator {
public:
    explicit piece_generator(const std::optional<reference::dictionary>& used) {
        if (used) append(window_, used->content);
        content_size_ = window_.size();
        for (std::size_t i = 0; i < tables_.size(); ++i)
            tables_[i] = reference::starting_table(used, i).lengths;
    }

    frame_builder::piece next(choices& choose) {
        const std::size_t form = choose.below(6);
        if (form >= 2) {
            piece_generator trial = *this;
            frame_builder::piece made = trial.sequences(choose);
            if (made.payload.size() < made.original.size()) {
                *this = std::move(trial);
                return made;
            }
        }
        frame_builder::piece made;
        made.payload = made.original = noise(choose.size_up_to(100), choose.below(256));
        if (form == 1) {
            made.original.resize(made.original.size() + 20, made.original.back());
            made.payload =
                payload_builder().stored(made.payload).constant(made.original.back(), 20).finish().join();
        }
        append(window_, made.original);
        return made;
    }

private:
    enum alphabet : std::size_t { literal_code, token_code, number_code };

    struct sequence {
        std::size_t run;
        std::size_t offset_class;
        std::size_t length;
        std::size_t offset;
    };

    frame_builder::piece sequences(choices& choose) {
        frame_builder::piece made;
        if (choose.one_in(3)) made.payload = new_tables(choose);
        const std::size_t start = window_.size();
        bytes literals;
        std::vector<sequence> all(choose.size_up_to(12) - 1);
        for (sequence& each : all) each = add_sequence(choose, literals);
        add_literals(choose, literals);
        if (!all.empty() && choose.one_in(2)) all.back().length = 0;

        std::string bits = made.payload.empty() ? "110" : "";
        bits += number(literals.size());
        for (const std::byte literal : literals)
            bits += symbol(literal_code, std::to_integer<std::size_t>(literal));
        for (const sequence& each : all) {
            bits += symbol(token_code, 8 * each.offset_class + std::min<std::size_t>(each.run, 7));
            if (each.offset_class > 2) bits += in_binary(each.offset, each.offset_class - 2);
            if (each.run >= 7) bits += number(each.run - 7);
            bits += number(each.length);
        }
        append(made.payload, pack_bits(bits));
        append(made.original, view(window_).subspan(start));
        return made;
    }

    /// Returns the first byte and the tables, of which there may be none.
    bytes new_tables(choices& choose) {
        const std::size_t which = choose.below(8);
        bytes start = {static_cast<std::byte>(0xE0 + which)};
        for (std::size_t i = 0; i < tables_.size(); ++i) {
            if ((which >> i) % 2 == 0) continue;
            choices bulk = choose.fork();
            do {
                tables_[i] = random_code(bulk);
            } while (std::ranges::count(tables_[i], 0) != 0);
            append(start, pack_table(tables_[i]));
        }
        return start;
    }

    std::size_t add_literals(choices& choose, bytes& literals) {
        const std::size_t least = window_.empty() ? 1 : 0;
        const std::size_t count = least + (choose.one_in(16) ? choose.size_up_to(300) : choose.below(9));
        const bytes more = random_symbols(choose, tables_[literal_code], count);
        append(literals, more);
        append(window_, more);
        return count;
    }

    sequence add_sequence(choices& choose, bytes& literals) {
        const std::size_t run = add_literals(choose, literals);
        std::size_t offset_class = choose.below(5);
        std::size_t offset = offset_class == 0 ? latest_ : earlier_;
        if (offset_class >= 2) {
            offset = choose.one_in(8) ? window_.size() : choose.size_up_to(window_.size());
            offset_class = 2 + floor_log2(offset);
        }
        if (offset_class != 0) earlier_ = std::exchange(latest_, offset);

        std::size_t length = choose.size_up_to(choose.one_in(16) ? 5000 : 300);
        const std::size_t history = window_.size() - content_size_;
        if (offset > history) length = std::min(length, offset - history);
        for (std::size_t i = 0; i < length; ++i) window_.push_back(window_[window_.size() - offset]);
        return {run, offset_class, length, offset};
    }

    /// A code's value is the sum of `2^-length` over the symbols that sort before it.
    [[nodiscard]] std::string symbol(alphabet which, std::size_t value) const {
        const code_lengths& lengths = tables_[which];
        std::size_t sum = 0;
        for (std::size_t other = 0; other < lengths.size(); ++other) {
            if (std::pair(lengths[other], other) < std::pair(lengths[value], value))
                sum += std::size_t{1} << (lengths[value] - lengths[other]);
        }
        return in_binary(sum, lengths[value]);
    }

    [[nodiscard]] std::string number(std::size_t value) const {
        if (value < 128) return symbol(number_code, value);
        const std::size_t plain_bits = floor_log2(value) - 3;
        return symbol(number_code, 128 + 8 * (plain_bits - 4) + (value >> plain_bits) % 8) +
               in_binary(value, plain_bits);
    }

    bytes window_;  // the dictionary's content, and then the history
    std::size_t content_size_ = 0;
    std::array<code_lengths, 3> tables_{};
    std::size_t latest_ = 1;
    std::size_t earlier_ = 1;
};

/// Gives each piece the original that its payload decodes to, up to the first that is bad.
void fit_originals(piece_list& pieces, const dictionary& shared) {
    reference::sequence_state state(second_reading(shared));
    for (frame_builder::piece& each : pieces) {
        reference::block_outline outline;
        try {
            each.original = state.decode_piece(each.payload, each.original.size(), outline);
        } catch (const reference::failure&) {
            return;
        }
    }
}

verdict with_no_check_to_blame(verdict found) {
    insist(!found.broken_rule.ends_with("check") && found.complaint.find("checksum") == std::string::npos,
           "no check hides the payload");
    return found;
}

}  // namespace

piece_list random_pieces(choices& choose, const dictionary& shared, std::size_t count) {
    piece_generator generator(second_reading(shared));
    piece_list pieces(count);
    for (frame_builder::piece& each : pieces) {
        each = generator.next(choose);
        each.least_integer_size = static_cast<unsigned>(choose.below(5));
    }
    return pieces;
}

void spoil(piece_list& pieces, choices& choose) {
    frame_builder::piece& piece = pieces[choose.below(pieces.size())];
    for (std::size_t faults = 1 + choose.below(2); faults > 0; --faults) {
        const std::size_t how = choose.below(8);
        const std::size_t place = choose.below(piece.payload.size());
        if (how == 0) piece.payload.resize(1 + place);
        if (how == 1) piece.payload.emplace_back();
        if (how == 2) piece.original.resize(choose.size_up_to(2 * piece.original.size()));
        if (how == 3) piece.payload[place] = static_cast<std::byte>(choose.below(256));
        if (how >= 4) piece.payload[place] ^= std::byte{1} << choose.below(8);
    }
}

verdict judge_pieces(piece_list pieces, const dictionary& shared) {
    fit_originals(pieces, shared);
    frame_builder frame({.flags = shared ? 1U : 0U, .dictionary_id = shared.id()});
    return with_no_check_to_blame(judge_input(frame.in_pieces(pieces).finish(), shared));
}

verdict judge_as_message(const frame_builder::piece& piece, const dictionary& shared, bool has_long_header) {
    piece_list alone = {piece};
    fit_originals(alone, shared);
    const bytes& original = alone[0].original;
    const std::uint64_t size = original.size();
    const std::uint64_t id = shared.id();
    const std::uint64_t flag = shared ? 2 : 0;

    bytes message;
    if (has_long_header || size >= 1 << 14) {
        append_integer(message, 1 | flag | (size - 1) << 2, 3);
    } else {
        append_integer(message, flag | size << 2 | id << 16, shared ? 3 : 2);
    }
    append(message, piece.payload);
    append_integer(message, XXH3_64bits_withSeed(original.data(), original.size(), id), 4);
    return with_no_check_to_blame(judge_message(message, shared));
}

bytes sealed_dictionary(view body) {
    bytes file = to_bytes("\x8FHFD");
    append_integer(file, XXH3_64bits(body.data(), body.size()), 4);
    append(file, body);
    return file;
}

}  // namespace hufflow::test
