#include "pieces/encoder.hpp"

#include "kernels/kernel.hpp"

namespace hufflow::pieces {
namespace {

/// Below this size, a block's tables and lanes cost more than its transforms can save.
constexpr std::size_t least_contested_size = 512;

/// From this size on, a block's coding is several times as fast both ways, so sequences must save an eighth.
constexpr std::size_t least_handicapped_size = std::size_t{8} << 10;
constexpr std::size_t handicap_share = 8;

/// A message has no later pieces to repay a contest. Sequences that leave a quarter of a short one have found
/// text, at which they do best, and win without.
constexpr std::size_t max_unrivalled_size = std::size_t{16} << 10;
constexpr std::size_t convincing_ratio = 4;

constexpr unsigned max_streak = 6;

/// A dictionary is worth trying on a piece of up to this many times its size.
constexpr std::size_t dictionary_reach = 8;

}  // namespace

/// A first win earns nothing, since sequences may have lost only for want of history.
void encoder::contest::note_winner(bool is_block) noexcept {
    streak = is_block == block_leads ? std::min(streak + 1, max_streak) : 0;
    block_leads = is_block;
    walkovers = (1U << streak) - 1;
}

void encoder::start(const prepared_dictionary& shared) {
    start_next_block(shared);
    contest_ = {};
}

void encoder::start_next_block(const prepared_dictionary& shared) {
    dictionary_ = &shared;
    sequences_.start(shared);
}

block::encoded encoder::encode(std::span<const std::byte> original, std::uint64_t hash_seed,
                               const block::settings& how, bool is_last) {
    const byte_span piece = as_octets(original);
    const bool is_contested = piece.size() >= least_contested_size;
    const bool is_walkover = is_contested && contest_.walkovers != 0;
    if (is_walkover) --contest_.walkovers;

    sequence_payload_ = {};
    if (is_for_block_coding(piece.size(), how) || (is_walkover && contest_.block_leads)) {
        if (!is_last) sequences_.pass(piece);
        return blocks_.encode(original, hash_seed, how);
    }

    const byte_span payload = sequences_.encode(piece, how.level, is_last);
    const bool is_convincing =
        is_last && piece.size() < max_unrivalled_size && payload.size() * convincing_ratio < piece.size();
    if (is_contested && !is_walkover && !is_convincing) {
        const block::encoded rival = blocks_.encode(original, hash_seed, how);
        const std::size_t handicap =
            piece.size() < least_handicapped_size ? 0 : rival.payload_size / handicap_share;
        contest_.note_winner(rival.payload_size <= payload.size() + handicap);
        if (contest_.block_leads) return rival;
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
