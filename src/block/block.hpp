// One block to and from its payload: all that the frame layer sees of the layers below it.
#pragma once

#include "base/arena.hpp"
#include "base/buffer.hpp"
#include "base/payload_io.hpp"
#include "block/release.hpp"
#include "block/transform_tally.hpp"
#include "transform/hints.hpp"

#include <hufflow/params.hpp>

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace hufflow::kernels {
struct kernel;
struct running_hash;
}  // namespace hufflow::kernels

namespace hufflow::block {

struct transform_table;
extern const transform_table all_transforms;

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
    release oldest_reader = release::latest;
    std::bitset<max_transforms> excluded{};  ///< By kind. With none left that applies, a block is stored.

    /// Whether to write a feature that came with that release.
    [[nodiscard]] bool may_use(release first) const {
        return first <= (huffman_only ? release::v1_0 : oldest_reader);
    }

    bool operator==(const settings&) const = default;
};

struct encoded {
    form payload_form;
    transform_tally transforms;
    std::size_t payload_size;
    std::uint32_t hash;  ///< Low half of XXH3-64 of the original bytes, seeded with the content offset.
};

/// Holds one thread's scratch memory, which grows to fit the largest block seen.
class encoder {
public:
    encoder() noexcept : encoder(all_transforms) {}
    explicit encoder(const transform_table& transforms) noexcept;
    encoder(encoder&&) noexcept;
    encoder& operator=(encoder&&) noexcept;
    ~encoder();

    /// Codes a block into scratch memory. Requires 1 <= original.size() <= max_block_size.
    encoded encode(std::span<const std::byte> original, std::uint64_t content_offset, const settings& how);

    /// Writes the payload of the last block, which must be coded and still be in place.
    void write(std::span<std::byte> payload) const;

private:
    class workspace;
    const transform_table* transforms_;
    std::unique_ptr<workspace> workspace_;
    std::span<const std::byte> known_payload_;  // of the last block, if it needed no coding
};

/// Holds one thread's scratch memory, which grows to fit the largest block seen.
class decoder {
public:
    decoder() noexcept = default;
    explicit decoder(const transform_table& transforms) noexcept : transforms_(&transforms) {}

    /// Fills `original` and returns its hash, which the caller must compare before it trusts a byte.
    /// Requires 1 <= original.size() <= max_block_size, and a stored payload of that same size,
    /// which may be `original` itself.
    /// A bad payload throws, with an offset counted on from `payload_offset`.
    std::uint32_t decode(form payload_form, std::span<const std::byte> payload, std::uint64_t payload_offset,
                         std::uint64_t content_offset, std::span<std::byte> original);

    /// Of the last block that was decoded.
    [[nodiscard]] const transform_tally& tally() const noexcept { return tally_; }

private:
    /// `hash` may be null.
    void decode_whole(const kernels::kernel& kernel, payload_reader in, std::span<std::uint8_t> block,
                      kernels::running_hash* hash);
    void decode_segments(const kernels::kernel& kernel, payload_reader in, std::span<std::uint8_t> block);

    const transform_table* transforms_ = &all_transforms;
    base::buffer scratch_;
    base::buffer stage_scratch_;
    base::arena arena_;
    base::arena lasting_arena_;
    transform_tally tally_;
};

}  // namespace hufflow::block
