// Matches as a stage, through which any transform can send bytes of its own. They become the twelve planes
// of the matches transform, and a count of sequences that the caller keeps in its header.
#pragma once

#include "transform/matches/matches.hpp"

namespace hufflow::transforms::matches {

class stage {
public:
    /// Returns the count of sequences. The planes last until the next call. Requires a level that has
    /// matches, and at most `max_block_size` bytes.
    std::size_t add(const context& job, byte_span bytes, plane_sink& planes) {
        const context part{job.kernel, bytes, job.given, job.level, job.scratch, job.arena, *this, job.found};
        splitter_.probe(part);
        splitter_.split(part, planes);
        return splitter_.sequences();
    }

private:
    splitter splitter_;
};

/// Fills `bytes`, of at most `max_block_size`, from the next twelve planes. `sequences` may be hostile.
void read_matches(const restore_context& job, std::size_t sequences, std::span<std::uint8_t> bytes);

}  // namespace hufflow::transforms::matches
