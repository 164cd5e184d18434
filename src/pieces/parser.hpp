// Cuts a piece into literals and matches.
#pragma once

#include "pieces/dictionary.hpp"

namespace hufflow::pieces {

struct sequence {
    std::uint32_t run;
    std::uint32_t length;  ///< As it is written: the last one's is `rest_of_matches`.
    std::uint32_t offset;
    std::uint32_t token;
};

/// It lasts until the next parse.
struct parsed_piece {
    byte_span literals;
    std::span<const sequence> sequences;
    recent_offsets recent;  ///< After the last sequence.
};

class parser {
public:
    /// Forgets all earlier pieces, in constant time. `shared` must stay in place until the next start.
    void start(const prepared_dictionary& shared);

    /// Adds a piece to the history, unparsed.
    void pass(byte_span piece) { known_.append(piece); }

    /// Adds a piece to the history, and parses it.
    parsed_piece parse(byte_span piece, recent_offsets recent, int level);

private:
    const prepared_dictionary* dictionary_ = nullptr;
    history known_;
    std::vector<std::uint32_t> slots_;  // of both hash tables: `origin_` + a position in `known_`
    std::uint32_t origin_ = 0;          // it rises at each start, which makes all slots stale
    base::buffer literals_;
    base::buffer sequences_;
};

}  // namespace hufflow::pieces
