// All kernels and the second decoder must agree on the input. Its first byte says how to take the rest,
// since raw frames alone would seldom get past a check.
#include "fuzz/target.hpp"
#include "lines/scripts.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/hufflow.hpp>

namespace hufflow::test {
namespace {

enum mode : unsigned { raw_frames, sealed_payload, sealed_records, valid_payload, modes };

constexpr std::size_t size_range = 1 << 16;

/// Judges the payload alone, then in a frame whose checks are right for whatever it decodes to.
void judge_sealed(view payload, std::size_t original_size) {
    verdict found = judge_payload(payload, original_size);
    found.content.resize(original_size);
    const verdict framed = judge_input(frame_builder().coded(payload, found.content).finish());
    insist(framed.error == found.error, "no check hides the payload");
}

/// Headers with right checks and any fields, now and then a byte that is wrong, and now and then a cut.
bytes records_from(choices& choose) {
    bytes input;
    const bool is_series = choose.one_in(4);
    std::size_t name = 0;
    do {
        frame_options options{.block_size_log = 12};
        if (choose.one_in(8)) options.block_size_log = static_cast<unsigned>(choose.below(32));
        if (is_series && !choose.one_in(8)) {
            const std::size_t previous_name = choose.one_in(8) ? choose.below(3) : name;
            name = choose.below(3);
            options.flags = 2;
            options.tag = static_cast<std::uint32_t>(name << 16 | previous_name);
        }
        if (choose.one_in(32)) options.flags = static_cast<unsigned>(choose.below(8));
        if (choose.one_in(32)) options.version = static_cast<unsigned>(choose.below(256));
        frame_builder frame(options);
        for (std::size_t blocks = choose.below(5); blocks > 0; --blocks) {
            const bytes content(choose.size_up_to(4200), std::byte{'x'});
            const bytes payload = payload_builder().constant(content[0], content.size()).finish().join();
            if (choose.one_in(8)) {
                const auto kind = static_cast<unsigned>(choose.below(8));
                frame.block(kind, bytes(choose.below(4200)), content);
            } else {
                choose.one_in(2) ? frame.coded(payload, content) : frame.stored(content);
            }
        }
        append(input, frame.finish());
        input.resize(input.size() + choose.below(3));
    } while (input.size() < size_range && choose.one_in(3));
    if (choose.one_in(4)) input[choose.below(input.size())] ^= std::byte{1} << choose.below(8);
    if (choose.one_in(4)) input.resize(choose.below(input.size()));
    return input;
}

bytes with_size(view payload, std::size_t original_size) {
    bytes sized;
    append_integer(sized, original_size - 1, 2);
    append(sized, payload);
    return sized;
}

/// The block's size, and a segment with a standard table before one with these fields.
bytes in_segments(const payload_fields& last, unsigned table) {
    constexpr std::size_t first_size = 4096;
    const payload_fields first =
        payload_builder(1).standard(table, noise(96)).constant(std::byte{1}, first_size - 96).finish();
    return with_size(join_segments({{first_size, first.join()}, {last.original_size, last.join()}}),
                     first_size + last.original_size);
}

bytes seed(mode how, view rest) {
    bytes input = {static_cast<std::byte>(how)};
    append(input, rest);
    return input;
}

}  // namespace

void fuzz(view input) {
    if (input.empty()) return;
    choices choose(input);
    const std::size_t how = choose.below(modes);
    if (how == raw_frames) judge_input(choose.unused_script());
    if (how == sealed_records) judge_input(records_from(choose));
    if (how == sealed_payload) {
        const std::size_t original_size = 1 + choose.below(size_range);
        judge_sealed(choose.unused_script(), original_size);
    }
    if (how == valid_payload) {
        const payload_fields fields = random_payload(choose, 2048).fields;
        insist(!judge_payload(fields.join(), fields.original_size).error, "a valid payload decodes");
    }
}

std::vector<bytes> seeds() {
    std::vector<bytes> inputs;
    choices choose(1);
    for (unsigned i = 0; i < 48; ++i) {
        const payload_fields fields = random_payload(choose, i % 4 == 0 ? 1500 : 150).fields;
        inputs.push_back(seed(sealed_payload, with_size(fields.join(), fields.original_size)));
        inputs.push_back(seed(i % 2 == 0 ? valid_payload : sealed_records, noise(100, i)));
        const scripted_block block =
            i % 3 == 0 ? random_numbers_payload(choose) : random_lines_payload(choose);
        if (block.payload.size() < 1500)
            inputs.push_back(seed(sealed_payload, with_size(block.payload, block.content.size())));
        if (i % 8 == 1) inputs.push_back(seed(sealed_payload, in_segments(fields, i / 8)));
        if (i % 8 == 0) inputs.push_back(seed(raw_frames, compress(text(120 * i), {.block_size = 4096})));
    }
    return inputs;
}

}  // namespace hufflow::test
