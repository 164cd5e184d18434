#include "block/block.hpp"

#include <hufflow/error.hpp>

#include <algorithm>

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace hufflow::block {
namespace {

std::uint32_t hash(std::span<const std::byte> original, std::uint64_t content_offset) {
    return static_cast<std::uint32_t>(XXH3_64bits_withSeed(original.data(), original.size(), content_offset));
}

}  // namespace

struct encoder::workspace {};
encoder::encoder() noexcept = default;
encoder::encoder(encoder&&) noexcept = default;
encoder& encoder::operator=(encoder&&) noexcept = default;
encoder::~encoder() = default;

encoded encoder::encode(std::span<const std::byte> original, std::uint64_t content_offset, const params&,
                        std::span<std::byte> payload) {
    std::ranges::copy(original, payload.begin());
    return {form::stored, original.size(), hash(original, content_offset)};
}

struct decoder::workspace {};
decoder::decoder() noexcept = default;
decoder::decoder(decoder&&) noexcept = default;
decoder& decoder::operator=(decoder&&) noexcept = default;
decoder::~decoder() = default;

std::uint32_t decoder::decode(form payload_form, std::span<const std::byte> payload,
                              std::uint64_t payload_offset, std::uint64_t content_offset,
                              std::span<std::byte> original) {
    if (payload_form != form::stored) throw error(errc::unsupported, "coded block", payload_offset);
    std::ranges::copy(payload, original.begin());
    return hash(original, content_offset);
}

}  // namespace hufflow::block
