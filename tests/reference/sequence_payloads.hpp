// "Sequence payloads" of docs/format.md.
#pragma once

#include "length_tables.hpp"

namespace hufflow::reference {

inline bool is_sequence_payload(view payload, std::size_t original_size) {
    return !payload.empty() && payload.size() < original_size && payload[0] >= std::byte{192};
}

/// What a block or message starts with for literals (0), tokens (1) or numbers (2).
length_table starting_table(const std::optional<dictionary>& used, std::size_t which);

/// Lasts for one block or message.
class sequence_state {
public:
    explicit sequence_state(const std::optional<dictionary>& used);

    /// Returns the original bytes of a payload in any of a piece's three forms.
    bytes decode_piece(view payload, std::size_t original_size, block_outline& outline);

private:
    enum alphabet : std::size_t { literal_code, token_code, number_code };

    void append_sequences(view payload, std::size_t original_size);
    bit_reader read_up_to_bit_string(view payload);
    std::uint64_t take_symbol(alphabet which, bit_reader& in) const;
    std::uint64_t take_number(bit_reader& in) const;
    std::uint64_t take_offset(std::uint64_t offset_class, bit_reader& in);
    void append_match(std::uint64_t offset, std::uint64_t length);

    view content_;  // the dictionary's
    bytes history_;
    std::array<code, 3> codes_;
    std::uint64_t latest_ = 1;
    std::uint64_t earlier_ = 1;
};

}  // namespace hufflow::reference
