#pragma once

#include "pieces/parser.hpp"

namespace hufflow::pieces {

/// Adds the piece's symbols to the counts.
void count_symbols(const parsed_piece& piece, by_alphabet<code::byte_counts>& counts) noexcept;

/// Writes the sequence payloads of one block or message, and brings new codes when they pay.
class sequence_encoder {
public:
    /// `shared` must stay in place until the next start.
    void start(const prepared_dictionary& shared);

    /// The payload for the next piece, which joins the history whether or not the payload is used. It lasts
    /// until the next call. `is_last` if no piece will follow.
    byte_span encode(byte_span piece, int level, bool is_last);

    /// Says that the decoder will get the last payload, and so learn its codes and offsets.
    void accept() noexcept;

    /// Adds a piece to the history that the decoder gets in some other form.
    void pass(byte_span piece) { parser_.pass(piece); }

private:
    std::uint8_t* review_codes(std::uint8_t* out);

    parser parser_;
    recent_offsets recent_;
    by_alphabet<const encoding_table*> tables_{};
    by_alphabet<encoding_table> own_tables_;  // those that pieces brought

    // What the last payload would change.
    recent_offsets next_recent_;
    unsigned new_tables_ = 0;  // a bit for each alphabet
    by_alphabet<encoding_table> next_tables_;

    by_alphabet<code::byte_counts> counts_;  // of recent symbols; unset until `has_counts_`
    bool has_counts_ = false;
    std::size_t unreviewed_ = 0;  // symbols since the last review
    std::size_t review_interval_ = 0;
    base::buffer payload_;
};

}  // namespace hufflow::pieces
