// The input lays out some frames of known content, and forges their end records. Each is sealed with the
// right hash, footer and guard for what it claims, so only the reader's own checks stand in its way.
// Reads must fail or give the right bytes.
#include "fuzz/target.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/seek.hpp>

#include <algorithm>

namespace hufflow::test {
namespace {

struct file {
    bytes compressed;
    bytes content;
    bool is_forged = false;
};

void forge_number(choices& choose, std::uint64_t& number) {
    const std::uint64_t change = std::uint64_t{1 + choose.below(255)} << choose.below(64);
    number = choose.one_in(2) ? number + change : number - change;
}

void forge_claim(choices& choose, frame_builder::end_payload& claims) {
    const std::size_t which = choose.below(claims.index.size() + 1);
    frame_builder::position& at = which == claims.index.size() ? claims.end : claims.index[which];
    switch (choose.below(7)) {
        case 0:
            return forge_number(choose, at.content_offset);
        case 1:
            return forge_number(choose, at.frame_offset);
        case 2:
            return forge_number(choose, claims.end.number);
        case 3:
            at.previous_check ^= 1U << choose.below(32);
            return;
        case 4:
            if (!claims.index.empty()) at = claims.index[choose.below(claims.index.size())];
            return;
        case 5:
            return claims.index.resize(which);
        default:
            return claims.index.push_back(frame_builder::position(at));
    }
}

/// Replaces part of the true body of the end record with bytes of the input.
bytes forge_bytes(choices& choose, frame_builder& frame) {
    const frame_builder::position end = frame.true_end().end;
    const bytes whole = frame.finish();
    bytes body;
    if (end.number != 0) append(body, view(whole).first(whole.size() - 4).subspan(end.frame_offset + 12));

    const std::size_t from = choose.below(body.size() + 1);
    bytes forged(body.data(), body.data() + from);
    for (std::size_t count = choose.below(24); count > 0; --count)
        append_integer(forged, choose.below(256), 1);
    append(forged, view(body).subspan(std::min(body.size(), from + choose.below(256))));
    return frame.finish(forged, end);
}

void add_frame(choices& choose, file& made) {
    // With more than 4097 blocks, the index leaves some out.
    const bool is_thinned = choose.one_in(256) && choose.one_in(256);
    const std::size_t blocks = is_thinned ? 4090 + choose.below(16) : choose.below(12);
    frame_builder frame({.block_size_log = 12});
    choices bulk = choose.fork();
    for (std::size_t i = 0; i < blocks; ++i) {
        bytes block(bulk.size_up_to(is_thinned ? 2 : 70));
        for (std::byte& each : block) each = static_cast<std::byte>(bulk.below(256));
        frame.stored(block);
        append(made.content, block);
    }

    const std::size_t forgeries = choose.below(8);
    frame_builder::end_payload claims = frame.true_end();
    for (std::size_t i = 4; i < forgeries; ++i) forge_claim(choose, claims);
    const bytes sealed = forgeries == 4 ? forge_bytes(choose, frame) : frame.finish(claims);
    made.is_forged |= sealed != frame.finish();
    append(made.compressed, sealed);
    made.compressed.resize(made.compressed.size() + choose.size_up_to(40) - 1);
}

/// Runs `attempt`, which may find damage only if there is some.
template <class Attempt>
void allow_refusal(const file& made, Attempt attempt) {
    try {
        attempt();
    } catch (const error& failure) {
        insist(made.is_forged && failure.reason() == errc::corrupt, "only a forgery fails, as corrupt");
    }
}

}  // namespace

void fuzz(view input) {
    choices choose(input);
    file made;
    for (std::size_t frames = 1 + choose.below(3); frames > 0; --frames) add_frame(choose, made);

    std::optional<seekable_reader> reader;
    const auto read_at = [&](std::uint64_t offset, std::span<std::byte> out) {
        const std::size_t size = made.compressed.size();
        insist(offset <= size && out.size() <= size - offset, "reads stay inside the input");
        std::copy_n(made.compressed.data() + offset, out.size(), out.data());
    };
    allow_refusal(made, [&] { reader.emplace(read_at, made.compressed.size()); });
    if (!reader) return;
    insist(reader->contents().original_size == made.content.size(), "the size is right");

    for (unsigned reads = 0; reads < 6; ++reads) {
        const view rest = view(made.content).subspan(choose.below(made.content.size() + 1));
        bytes out(choose.size_up_to(200));
        allow_refusal(made, [&] {
            const std::size_t size = reader->read(made.content.size() - rest.size(), out);
            insist(std::ranges::equal(view(out).first(size), rest.first(std::min(rest.size(), out.size()))),
                   "a read gives the right bytes");
        });
    }
}

std::vector<bytes> seeds() {
    std::vector<bytes> scripts = {to_bytes("\x03\xFF\xFF\x09 a frame whose index is thinned")};
    while (scripts.size() < 64) scripts.push_back(noise(96, scripts.size()));
    return scripts;
}

}  // namespace hufflow::test
