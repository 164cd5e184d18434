// One block to and from its payload: all that the frame layer sees of the layers below it.
#pragma once

#include "base/buffer.hpp"
#include "transform/hints.hpp"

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

/// How to code a block. Every value has been checked.
struct settings {
    int level = default_level;
    std::size_t block_size = default_block_size;  ///< The frame's. A block may be shorter.
    transforms::hints given;
    bool huffman_only = false;

    bool operator==(const settings&) const = default;
};

struct encoded {
    form payload_form;
    transform_kind transform;
    std::size_t payload_size;
    std::uint32_t hash;  ///< Low half of XXH3-64 of the original bytes, seeded with the content offset.
};

/// What a coded payload, which is not empty, claims. It is a known kind if the payload decodes.
inline transform_kind transform_of(std::span<const std::byte> payload) {
    return static_cast<transform_kind>(payload[0]);
}

/// Holds one thread's scratch memory, which grows to fit the largest block seen.
class encoder {
public:
    encoder() noexcept;
    encoder(encoder&&) noexcept;
    encoder& operator=(encoder&&) noexcept;
    ~encoder();

    /// Codes a block into scratch memory. Requires 1 <= original.size() <= max_block_size.
    encoded encode(std::span<const std::byte> original, std::uint64_t content_offset, const settings& how);

    /// Writes the payload of the last block, which must be coded and still be in place.
    void write(std::span<std::byte> payload) const;

private:
    class workspace;
    std::unique_ptr<workspace> workspace_;
    std::span<const std::byte> known_payload_;  // of the last block, if it needed no coding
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
    base::buffer scratch_;
};

}  // namespace hufflow::block
