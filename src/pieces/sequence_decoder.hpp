#pragma once

#include "pieces/dictionary.hpp"

namespace hufflow::pieces {

/// Decodes the sequence payloads of one block or message, in order.
class sequence_decoder {
public:
    /// `shared` must stay in place until the next start.
    void start(const prepared_dictionary& shared) noexcept;

    /// Fills the last `size` bytes of `known`, and may overwrite its margin. A bad payload throws, with an
    /// offset counted on from `payload_offset`, and then the decoder needs a new start.
    /// Requires 1 <= payload.size() < size.
    void decode(byte_span payload, std::uint64_t payload_offset, const history& known, std::size_t size);

private:
    byte_span read_tables(payload_reader in);

    const prepared_dictionary* dictionary_ = nullptr;
    recent_offsets recent_;
    by_alphabet<const decoding_table*> tables_{};
    by_alphabet<decoding_table> own_tables_;  // those that pieces brought
    base::buffer literals_;
};

}  // namespace hufflow::pieces
