#include "pieces/decoder.hpp"

#include "kernels/kernel.hpp"
#include "kernels/shared/hash.hpp"

namespace hufflow::pieces {
namespace {

bool holds_sequences(std::span<const std::byte> payload, std::size_t size) noexcept {
    return payload.size() < size && starts_sequence_payload(std::to_integer<unsigned>(payload[0]));
}

/// XXH3 uses no vectors up to this size, so a kernel would add only a call.
std::uint32_t hash_of_piece(byte_span piece, std::uint64_t seed) {
    constexpr std::size_t max_scalar_size = 240;
    if (piece.size() <= max_scalar_size)
        return static_cast<std::uint32_t>(kernels::xxh3(piece.data(), piece.size(), seed));
    return static_cast<std::uint32_t>(kernels::active_kernel().hash(piece.data(), piece.size(), seed));
}

}  // namespace

void decoder::start(const prepared_dictionary& shared) noexcept {
    clear();
    sequences_.start(shared);
}

void decoder::clear() noexcept {
    known_.clear();
    tally_ = {};
}

std::uint32_t decoder::decode(std::span<const std::byte> payload, std::uint64_t payload_offset,
                              std::size_t size, std::uint64_t hash_seed) {
    HUFFLOW_ASSERT(!payload.empty() && payload.size() <= size);
    const std::span<std::uint8_t> piece = known_.extend(size);
    if (holds_sequences(payload, size)) [[likely]] {
        sequences_.decode(as_octets(payload), payload_offset, known_, size);
        tally_.add(transform_kind::matches, size);
        return hash_of_piece(piece, hash_seed);
    }
    const auto form = payload.size() == size ? block::form::stored : block::form::coded;
    const std::uint32_t hash =
        blocks_.decode(form, payload, payload_offset, hash_seed, std::as_writable_bytes(piece));
    tally_ += blocks_.tally();
    return hash;
}

std::uint32_t decoder::decode_alone(const prepared_dictionary& shared, block::form payload_form,
                                    std::span<const std::byte> payload, std::uint64_t payload_offset,
                                    std::uint64_t hash_seed, std::span<std::byte> original) {
    start(shared);
    if (holds_sequences(payload, original.size())) {
        // By way of the history, since the copies overrun the piece.
        const std::uint32_t hash = decode(payload, payload_offset, original.size(), hash_seed);
        std::ranges::copy(content(), original.begin());
        return hash;
    }
    const std::uint32_t hash = blocks_.decode(payload_form, payload, payload_offset, hash_seed, original);
    tally_ = blocks_.tally();
    return hash;
}

}  // namespace hufflow::pieces
