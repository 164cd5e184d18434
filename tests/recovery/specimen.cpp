#include "recovery/specimen.hpp"

#include "support/frame_builder.hpp"

#include <hufflow/stream.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace hufflow::test {
namespace {

constexpr std::size_t record_header_size = 12;

bool holds(const specimen& sound, const specimen::block& block, const recovered::piece& piece) {
    return std::ranges::equal(view(sound.original).subspan(block.content_offset, block.size), piece.content);
}

}  // namespace

specimen::specimen(bytes content, std::size_t block_size, const std::vector<std::size_t>& flushes, int level)
    : original(std::move(content)) {
    encoder codec({.level = level, .block_size = block_size});
    codec.set(encoder_option::compat, 101);  // so that a flush ends its block
    const auto drain = [&] {
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            append(compressed, ready);
            codec.consume(ready.size());
        }
    };
    for (std::size_t done = 0; done < original.size();) {
        const std::size_t wanted = flushes.empty() ? block_size : flushes[blocks.size() % flushes.size()];
        const std::size_t size = std::min({wanted, block_size, original.size() - done});
        const std::size_t start = std::max(compressed.size(), record_header_size);
        insist(codec.write(view(original).subspan(done, size)) == size, "the encoder takes a block");
        codec.flush();
        drain();
        blocks.push_back({start, compressed.size(), done, size});
        done += size;
    }
    codec.finish();
    drain();
}

bool touches(const spot& harm, const specimen::block& block) {
    return harm.offset < block.end && harm.offset + harm.removed > block.start;
}

spot flipped(const bytes& data, std::size_t offset) {
    return {offset, 1, {data[offset] ^ static_cast<std::byte>(1U << offset % 8)}};
}

spot zeroed(std::size_t offset, std::size_t size) {
    return {offset, size, bytes(size)};
}

spot cut_at(std::size_t offset) {
    return {offset, ~std::size_t{0} - offset, {}};
}

std::vector<spot> random_spots(choices& choose, const specimen& sound, std::size_t count) {
    std::vector<spot> spots;
    while (count-- > 0) {
        const std::size_t header = sound.blocks[choose.below(sound.blocks.size())].end;
        const std::size_t anywhere = choose.below(sound.compressed.size());
        const std::array offsets{anywhere, anywhere, header - choose.below(12), header + choose.below(12),
                                 choose.one_in(2) ? choose.below(24) : sound.end_record() + choose.below(16)};
        const std::size_t offset = offsets.at(choose.below(offsets.size()));
        const std::size_t size = choose.size_up_to(sound.compressed.size() / 16 + 1);
        const bytes junk = noise(size, choose.below(256));
        const std::array kinds{flipped(sound.compressed, offset), zeroed(offset, size),
                               spot{offset, size, junk}, spot{offset, size, {}}, spot{offset, 0, junk}};
        spots.push_back(kinds.at(choose.below(kinds.size())));
    }
    std::ranges::stable_sort(spots, {}, &spot::offset);
    for (std::size_t i = 1; i < spots.size(); ++i) {
        spots[i - 1].removed = std::min(spots[i - 1].removed, spots[i].offset - spots[i - 1].offset);
    }
    return spots;
}

bytes damage(const bytes& sound, const std::vector<spot>& spots) {
    bytes result;
    std::size_t done = 0;
    for (const spot& harm : spots) {
        append(result, view(sound).first(harm.offset).subspan(done));
        append(result, harm.inserted);
        done = std::min(harm.offset + harm.removed, sound.size());
    }
    append(result, view(sound).subspan(done));
    return result;
}

bytes joined(std::initializer_list<view> parts) {
    bytes whole;
    for (const view part : parts) append(whole, part);
    return whole;
}

bytes recovered::output() const {
    bytes whole(static_cast<std::size_t>(totals.restored_size + totals.lost_size));
    for (const piece& each : pieces)
        std::ranges::copy(each.content, &whole[static_cast<std::size_t>(each.offset)]);
    return whole;
}

bool recovered::is_exact() const {
    return std::ranges::all_of(losses, &lost_range::is_exact);
}

recovered recover_all(view damaged, const dictionary& shared) {
    recovered result;
    std::uint64_t written = 0;
    std::uint64_t zeros = 0;
    std::uint64_t zeros_due = 0;
    const auto read_at = [&](std::uint64_t offset, std::span<std::byte> out) {
        insist(offset <= damaged.size() && out.size() <= damaged.size() - offset,
               "reads stay inside the input");
        std::copy_n(&damaged[static_cast<std::size_t>(offset)], out.size(), out.data());
        result.bytes_read += out.size();
    };
    const auto write = [&](view data) {
        if (zeros_due == 0) {
            result.pieces.push_back({written, bytes(data.begin(), data.end())});
        } else {
            static const bytes nothing(max_block_size);
            insist(data.size() <= zeros_due && std::memcmp(data.data(), nothing.data(), data.size()) == 0,
                   "a lost range is filled with zeros");
            zeros_due -= data.size();
        }
        written += data.size();
    };
    const auto on_loss = [&](const lost_range& range) {
        insist(range.offset == written && zeros_due == 0, "a range is announced where it starts");
        insist(range.size != 0 || !range.is_exact, "an exact range is not empty");
        result.losses.push_back(range);
        zeros_due = range.size;
        zeros += range.size;
    };
    result.totals = recover(read_at, damaged.size(), write, on_loss, shared);
    insist(zeros_due == 0 && result.totals.lost_size == zeros &&
               result.totals.restored_size == written - zeros &&
               result.totals.lost_ranges == result.losses.size(),
           "the totals add up");
    return result;
}

void insist_on_true_blocks(const specimen& sound, const recovered& result) {
    const auto doubt = std::ranges::find(result.losses, false, &lost_range::is_exact);
    for (const recovered::piece& piece : result.pieces) {
        if (doubt != result.losses.end() && piece.offset >= doubt->offset) {
            const auto is_it = [&](const specimen::block& block) { return holds(sound, block, piece); };
            insist(std::ranges::any_of(sound.blocks, is_it), "only true blocks are handed out");
        } else {
            const auto block =
                std::ranges::lower_bound(sound.blocks, piece.offset, {}, &specimen::block::content_offset);
            insist(block != sound.blocks.end() && block->content_offset == piece.offset &&
                       holds(sound, *block, piece),
                   "a block is at its own offset");
        }
    }
    insist(
        !result.is_exact() || result.totals.restored_size + result.totals.lost_size == sound.original.size(),
        "the output has the original's size, unless it is said to be unknown");
}

recovered judge_recovery(const specimen& sound, const std::vector<spot>& spots) {
    recovered result = recover_all(damage(sound.compressed, spots));
    insist_on_true_blocks(sound, result);
    std::size_t lost_untouched = 0;
    for (const specimen::block& block : sound.blocks) {
        const auto piece =
            std::ranges::lower_bound(result.pieces, block.content_offset, {}, &recovered::piece::offset);
        const bool is_back = piece != result.pieces.end() && piece->offset == block.content_offset &&
                             holds(sound, block, *piece);
        lost_untouched +=
            !is_back && std::ranges::none_of(spots, [&](const spot& harm) { return touches(harm, block); });
    }
    insist(lost_untouched <= spots.size(), "a spot loses the blocks that it touches, and at most one more");
    return result;
}

}  // namespace hufflow::test
