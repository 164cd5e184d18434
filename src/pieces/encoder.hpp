#pragma once

#include "block/block.hpp"
#include "pieces/sequence_encoder.hpp"

namespace hufflow::pieces {

inline constexpr block::release first_release = block::release::v1_2;

/// From this size on, a piece gains little from history, and a block's own coding is several times faster.
inline constexpr std::size_t long_piece_size = std::size_t{64} << 10;

/// Whether flushes and messages use history when there is no dictionary. The Huffman-only levels do not.
inline bool keeps_history(const block::settings& how) {
    return how.level >= default_level && how.may_use(first_release);
}

/// Codes the pieces of one block or message. Each is stored, coded as a block is, or coded as sequences.
class encoder {
public:
    /// `shared` must stay in place until the next start.
    void start(const prepared_dictionary& shared);

    /// The same, but it remembers which coding has suited the data so far.
    void start_next_block(const prepared_dictionary& shared);

    /// As block::encoder's. `is_last` if no piece will follow. After a throw, the encoder needs a new start.
    block::encoded encode(std::span<const std::byte> original, std::uint64_t hash_seed,
                          const block::settings& how, bool is_last);
    void write(std::span<std::byte> payload) const;

private:
    /// Coding a piece both ways takes the time of both, so each win in a row doubles the time to the next
    /// try.
    struct contest {
        bool block_leads = false;
        unsigned streak = 0;     // the leader's wins in a row, after its first
        unsigned walkovers = 0;  // the pieces that it still gets without a contest

        void note_winner(bool is_block) noexcept;
    };

    [[nodiscard]] bool is_for_block_coding(std::size_t size, const block::settings& how) const;

    const prepared_dictionary* dictionary_ = nullptr;
    block::encoder blocks_;
    sequence_encoder sequences_;
    contest contest_;
    byte_span sequence_payload_;  // of the last piece, if that is its form
};

}  // namespace hufflow::pieces
