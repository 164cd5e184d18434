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

    /// Codes a block into scratch memory. Requires valid settings and 1 <= original.size() <= max_block_size.
    encoded encode(std::span<const std::byte> original, std::uint64_t content_offset, const params& settings);

    /// Writes the payload of the last block, which must be coded and still be in place.
    void write(std::span<std::byte> payload) const;

private:
    class workspace;
    std::unique_ptr<workspace> workspace_;
};

/// Holds one thread's scratch memory, which grows to fit the largest block seen.
class decoder {
public:
    /// Fills `original` and returns its hash, which the caller must compare before it trusts a byte.
    /// Requires 1 <= original.size() <= max_block_size, and a stored payload of that same size,
    /// which may be `original` itself.
    /// A bad payload throws, with an offset counted on from `payload_offset`.
    std::uint32_t decode(form payload_form, std::span<const std::byte> payload, std::uint64_t payload_offset,
                         std::uint64_t content_offset, std::span<std::byte> original);

private:
    base::buffer planes_;
};

}  // namespace hufflow::block
