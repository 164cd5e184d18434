#include "pieces/encoder.hpp"

#include "kernels/kernel.hpp"

namespace hufflow::pieces {
namespace {

/// Below this size, a block's tables and lanes cost more than its transforms can save.
constexpr std::size_t least_contested_size = 512;

/// From this size on, a block's coding is tried however well sequences did.
constexpr std::size_t always_contested_size = std::size_t{16} << 10;

/// Sequences that leave less than this share of a smaller piece have found text, at which they do best.
constexpr std::size_t convincing_ratio = 4;

constexpr unsigned walkovers_for_a_win = 7;

/// A dictionary is worth trying on a piece of up to this many times its size.
constexpr std::size_t dictionary_reach = 8;

}  // namespace

/// The first piece has no history to show for itself, so sequences get a second chance.
void encoder::contest::note_winner(bool is_block) noexcept {
    block_wins = is_block ? block_wins + 1 : 0;
    walkovers = block_wins == 1 ? 0 : walkovers_for_a_win;
}

void encoder::start(const prepared_dictionary& shared) {
    dictionary_ = &shared;
    sequences_.start(shared);
    contest_ = {};
}

block::encoded encoder::encode(std::span<const std::byte> original, std::uint64_t hash_seed,
                               const block::settings& how, bool is_last) {
    const byte_span piece = as_octets(original);
    const bool is_contested = piece.size() >= least_contested_size;
    const bool is_walkover = is_contested && contest_.walkovers != 0;
    if (is_walkover) --contest_.walkovers;

    sequence_payload_ = {};
    if (is_for_block_coding(piece.size(), how) || (is_walkover && contest_.block_wins != 0)) {
        if (!is_last) sequences_.pass(piece);
        return blocks_.encode(original, hash_seed, how);
    }

    const byte_span payload = sequences_.encode(piece, how.level, is_last);
    const bool is_convincing =
        piece.size() < always_contested_size && payload.size() * convincing_ratio < piece.size();
    if (is_contested && !is_walkover && !is_convincing) {
        const block::encoded rival = blocks_.encode(original, hash_seed, how);
        contest_.note_winner(rival.payload_size <= payload.size());
        if (contest_.block_wins != 0) return rival;
    }
    const auto hash =
        static_cast<std::uint32_t>(kernels::active_kernel().hash(piece.data(), piece.size(), hash_seed));
    if (payload.size() >= piece.size())
        return {block::form::stored, {transform_kind::none, piece.size()}, piece.size(), hash};
    sequences_.accept();
    sequence_payload_ = payload;
    return {block::form::coded, {transform_kind::matches, piece.size()}, payload.size(), hash};
}

void encoder::write(std::span<std::byte> payload) const {
    if (sequence_payload_.empty()) return blocks_.write(payload);
    std::ranges::copy(std::as_bytes(sequence_payload_), payload.begin());
}

bool encoder::is_for_block_coding(std::size_t size, const block::settings& how) const {
    if (!dictionary_->is_given && !keeps_history(how)) return true;
    return size >= std::max(long_piece_size, dictionary_reach * dictionary_->content.size());
}

}  // namespace hufflow::pieces
