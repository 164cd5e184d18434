// What every transform offers. A transform turns a block into planes of bytes and a header, and back.
// Each has a folder of its own, and knows nothing of how planes are coded. Of the others it knows only the
// stages: `stages/` and `matches/stage.hpp`.
#pragma once

#include "base/arena.hpp"
#include "base/buffer.hpp"
#include "base/planes.hpp"
#include "kernels/kernel.hpp"
#include "transform/hints.hpp"
#include "transform/matches/effort.hpp"

#include <optional>

namespace hufflow::transforms {

namespace matches {
class stage;
}

/// How hard the transforms try.
struct effort {
    /// The level itself, from which a transform may derive tunables of its own.
    int number;
    /// The bytes that detection looks at. 0: none, unless there is a hint.
    std::size_t detection_sample;
    matches::effort matching{};
};

/// The arrays that probes have found in a block, for those that come later in the table. A size of 0: none.
struct findings {
    unsigned element_size = 0;
    std::size_t element_start = 0;
    bool big_endian = false;
    std::size_t record_size = 0;
    std::size_t record_start = 0;
    std::uint64_t bits = UINT64_MAX;  ///< The least that any of them promises.
};

/// A block to be coded, and all that a transform may know of it.
struct context {
    const kernels::kernel& kernel;
    byte_span block;
    const hints& given;
    const effort& level;
    /// Lent for the length of one call. Planes lie in their splitter's own memory, so every plan stays good
    /// while its rivals are tried.
    base::buffer& scratch;
    base::arena& arena;       ///< Likewise.
    matches::stage& matcher;  ///< Likewise. Its tables are large, so all transforms share it.
    findings& found;
};

/// Names the layout that a probe has found, where that alone decides the planes. Otherwise it is all zeros.
struct layout_key {
    std::size_t width = 0;     ///< Of the array's items.
    std::uint64_t digest = 0;  ///< Of all the rest. A collision only costs a trial.

    void add(std::uint64_t part) { digest = (digest ^ digest >> 29 ^ part) * 0x9E3779B185EBCA87; }
    bool operator==(const layout_key&) const = default;
};

/// The bits that a payload would take. A probe says what it does not know by how far apart the ends lie.
struct estimate {
    /// The transform is not planned if this is no better than a rival's plan, so it must hold: 0 if in doubt.
    std::uint64_t low;
    /// What the samples promise. It orders the candidates, and see `splitter::has_used_repeats`.
    std::uint64_t high;
    layout_key layout{};
};

/// The encoder's half. An object serves one thread, and remembers the block from one call to the next.
/// Its choices are in integer arithmetic, so they are the same on every CPU.
class splitter {
public:
    virtual ~splitter() = default;

    /// Judges by samples how to transform the block. Gives nothing if the transform does not apply.
    virtual std::optional<estimate> probe(const context& job) = 0;

    /// A better low end, which may take longer to find. It is asked for only while the probe's is under the
    /// best size so far.
    virtual std::uint64_t look_closer(const context& /*job*/, estimate probed) { return probed.low; }

    /// Makes the planes, after a probe that gave an estimate. They last until the next probe.
    virtual void split(const context& job, plane_sink& planes) = 0;

    /// Whether split() found that it could not code the block after all.
    [[nodiscard]] virtual bool gave_up() const { return false; }

    /// After split(): whether it has taken in what repeats in the block, so that a search would find little
    /// more than its sample promised.
    [[nodiscard]] virtual bool has_used_repeats() const { return false; }

    /// Writes what follows the transform's kind in the payload, after split().
    virtual void write_header(payload_writer& out, byte_span block) const = 0;
};

/// A payload to be restored.
struct restore_context {
    const kernels::kernel& kernel;
    payload_reader& in;
    plane_source& planes;
    base::buffer& scratch;        ///< The transform's own.
    base::buffer& stage_scratch;  ///< Lent to a stage for the length of one call.
    base::arena& arena;           ///< For columns, as a stack.
    base::arena& lasting_arena;   ///< For what columns need until the block's end.
};

/// The decoder's half. It reads the header and then the planes, and fills `block`, or throws through `in`.
using restore_function = void(const restore_context& job, std::span<std::uint8_t> block);

}  // namespace hufflow::transforms
