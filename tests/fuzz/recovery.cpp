// The input lays out a frame of known content, and damages it: with spots, with copies of its own records,
// with forged headers, and with bytes of its own choosing. Only the frame's true blocks may come back.
#include "fuzz/target.hpp"
#include "recovery/forgeries.hpp"
#include "recovery/specimen.hpp"

#include <array>

namespace hufflow::test {
namespace {

specimen choose_specimen(choices& choose) {
    std::vector<std::size_t> flushes(choose.below(4));
    for (std::size_t& size : flushes) size = 8 + choose.size_up_to(600);
    const int level = static_cast<int>(1 + choose.below(4));
    const std::size_t size = choose.size_up_to(flushes.empty() ? 30'000 : 3000);
    choices bulk = choose.fork();
    return specimen(random_data(bulk, size), min_block_size << choose.below(2), flushes, level);
}

/// A header of any kind, whose sizes may lead on to a true record.
bytes forge_header(choices& choose, const specimen& sound, std::size_t offset) {
    const std::size_t target = sound.blocks[choose.below(sound.blocks.size())].end;
    const std::size_t payload_size = target > offset ? target - offset : choose.size_up_to(max_block_size);
    const std::size_t original_size = choose.one_in(2) ? payload_size : choose.size_up_to(max_block_size);
    bytes header;
    append_false_header(header, static_cast<unsigned>(choose.below(4)), original_size, payload_size);
    return header;
}

bytes choose_insertion(choices& choose, const specimen& sound, std::size_t offset) {
    switch (choose.below(3)) {
        case 0:
            return forge_header(choose, sound, offset);
        case 1: {
            const std::size_t block = choose.below(sound.blocks.size() + 1);
            const view rest = view(sound.compressed).subspan(block == 0 ? 0 : sound.blocks[block - 1].end);
            return joined({rest.first(choose.size_up_to(rest.size()))});
        }
        default: {
            bytes chosen(choose.below(40));
            for (std::byte& each : chosen) each = static_cast<std::byte>(choose.below(256));
            return chosen;
        }
    }
}

/// Seals the content's blocks with good guards, but some with false checks, and under a false index.
bytes forge_frame(choices& choose, const specimen& sound) {
    frame_builder frame({.block_size_log = 13});
    for (const specimen::block& block : sound.blocks) {
        const view content = view(sound.original).subspan(block.content_offset, block.size);
        if (choose.one_in(8)) {
            frame.block(frame_builder::stored_kind, noise(block.size), block.size, 1);
        } else {
            frame.stored(content);
        }
    }
    frame_builder::end_payload claims = frame.true_end();
    const std::size_t which = choose.below(claims.index.size() + 1);
    frame_builder::position& at = which == claims.index.size() ? claims.end : claims.index[which];
    const std::array fields{&at.content_offset, &at.frame_offset, &at.number};
    *fields.at(choose.below(fields.size())) ^= std::uint64_t{1} << choose.below(64);
    return frame.finish(claims);
}

}  // namespace

void fuzz(view input) {
    choices choose(input);
    const specimen sound = choose_specimen(choose);
    const bool is_forged = choose.one_in(4);
    std::vector<spot> spots = random_spots(choose, sound, choose.below(6));
    bool has_copies = false;
    for (spot& harm : spots) {
        if (!choose.one_in(3)) continue;
        harm.inserted = choose_insertion(choose, sound, harm.offset + harm.removed);
        has_copies = true;
    }
    bytes damaged =
        damage(is_forged ? joined({forge_frame(choose, sound), sound.compressed}) : sound.compressed, spots);
    if (choose.one_in(3)) damaged.resize(choose.below(damaged.size() + 1));

    try {
        recovered result = recover_all(damaged);
        insist(result.totals.lost_size <= (64 << 20) + (damaged.size() << 14) + result.totals.restored_size,
               "the zeros are in proportion to the input");
        // A copy may make up a second frame, and a forged index may give a gap any size.
        if (is_forged || has_copies) result.losses.insert(result.losses.begin(), {.is_exact = false});
        insist_on_true_blocks(sound, result);
    } catch (const error& failure) {
        const bool is_later = failure.reason() == errc::unsupported && failure.offset() < 12;
        insist(is_later || failure.reason() == errc::wrong_dictionary, "only a sound header is refused");
    }
}

std::vector<bytes> seeds() {
    std::vector<bytes> scripts;
    while (scripts.size() < 64) scripts.push_back(noise(96, scripts.size()));
    return scripts;
}

}  // namespace hufflow::test
