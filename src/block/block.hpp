// One block to and from its payload: all that the frame layer sees of the layers below it.
#pragma once

#include "base/buffer.hpp"

#include <hufflow/params.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace hufflow::block {

enum class form : std::uint8_t {
    stored,  ///< The payload is the original bytes.
    coded,   ///< The payload is a transform and a list of sections.
};

struct encoded {
    form payload_form;
    std::size_t payload_size;
    std::uint32_t hash;  ///< Low half of XXH3-64 of the original bytes, seeded with the content offset.
};

/// Holds one thread's scratch memory, which grows to fit the largest block seen.
class encoder {
public:
    encoder() noexcept;
    encoder(encoder&&) noexcept;
    encoder& operator=(encoder&&) noexcept;
    ~encoder();

    /// Requires valid settings, 1 <= original.size() <= max_block_size, and a `payload` buffer as long as
    /// `original`, any of which may be overwritten.
    encoded encode(std::span<const std::byte> original, std::uint64_t content_offset, const params& settings,
                   std::span<std::byte> payload);

private:
    class workspace;
    std::unique_ptr<workspace> workspace_;
};

/// Holds one thread's scratch memory, which grows to fit the largest block seen.
class decoder {
public:
    /// Fills `original` and returns its hash, which the caller must compare before it trusts a byte.
    /// Requires 1 <= original.size() <= max_block_size, and a stored payload of that same size.
    /// A bad payload throws, with an offset counted on from `payload_offset`.
    std::uint32_t decode(form payload_form, std::span<const std::byte> payload, std::uint64_t payload_offset,
                         std::uint64_t content_offset, std::span<std::byte> original);

private:
    base::buffer planes_;
};

}  // namespace hufflow::block
