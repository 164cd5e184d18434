// Compressed data whose blocks are known, damage to do to it, and the judging of what is recovered.
#pragma once

#include "block/agreement.hpp"
#include "block/generators.hpp"

#include <hufflow/recover.hpp>

namespace hufflow::test {

struct specimen {
    struct block {
        std::size_t start;  ///< Of its header, in `compressed`.
        std::size_t end;
        std::size_t content_offset;
        std::size_t size;
    };

    /// One frame. A block ends after each of `flushes` bytes, in turn and round again.
    explicit specimen(bytes content, std::size_t block_size = min_block_size,
                      const std::vector<std::size_t>& flushes = {}, int level = default_level);

    [[nodiscard]] std::size_t end_record() const { return blocks.back().end; }

    bytes original;
    bytes compressed;
    std::vector<block> blocks;
};

/// Replaces `removed` bytes at `offset` with others.
struct spot {
    std::size_t offset = 0;
    std::size_t removed = 0;
    bytes inserted;
};

bool touches(const spot& harm, const specimen::block& block);

spot flipped(const bytes& data, std::size_t offset);
spot zeroed(std::size_t offset, std::size_t size);
spot cut_at(std::size_t offset);

/// Flips, bad sectors, missing bytes and inserted ones, often at a header. They rise and do not overlap.
std::vector<spot> random_spots(choices& choose, const specimen& sound, std::size_t count);

/// Requires spots that rise and do not overlap.
bytes damage(const bytes& sound, const std::vector<spot>& spots);

bytes joined(std::initializer_list<view> parts);

struct recovered {
    struct piece {
        std::uint64_t offset;
        bytes content;
    };

    /// With the zeros.
    [[nodiscard]] bytes output() const;
    [[nodiscard]] bool is_exact() const;

    std::vector<piece> pieces;
    std::vector<lost_range> losses;
    recovery_summary totals;
    std::uint64_t bytes_read = 0;
};

/// Throws std::logic_error unless the zeros, the ranges and the totals agree.
recovered recover_all(view damaged, const dictionary& shared = {});

/// Throws std::logic_error unless every piece is a block of `sound`, in its place if nothing says otherwise.
void insist_on_true_blocks(const specimen& sound, const recovered& result);

/// Also requires every block in its place, but for those that a spot touches and one more for each spot.
recovered judge_recovery(const specimen& sound, const std::vector<spot>& spots);

}  // namespace hufflow::test
