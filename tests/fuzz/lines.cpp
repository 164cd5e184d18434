// The input is a script for a valid payload of numbers or lines, which is decoded, or spoilt and decoded. Or
// it says how to spoil a table or a log, which is then coded, and its payload spoilt in turn. All kernels and
// the second decoder must agree.
#include "fuzz/target.hpp"
#include "lines/data.hpp"
#include "lines/scripts.hpp"
#include "records/trips.hpp"

namespace hufflow::test {
namespace {

void code_only_as(transform_kind transform, choices& choose, view original) {
    block::settings how{
        .level = default_level + static_cast<int>(choose.below(max_level - default_level + 1)), .given = {}};
    how.excluded.set().reset(static_cast<std::size_t>(transform));
    bytes payload = code_everywhere(original, how).payload;
    if (payload.size() == original.size()) return;
    payload[choose.size_up_to(payload.size()) - 1] ^= std::byte{1} << choose.below(8);
    judge_payload(payload, original.size());
}

bytes spoilt_decimals(choices& choose) {
    const std::size_t size = choose.one_in(2) ? 4 : 8;
    const auto digits = static_cast<int>(choose.below(23));
    const std::size_t spread = choose.size_up_to(1 << 20);
    const std::size_t padding = choose.one_in(2) ? 0 : choose.below(9);
    choices bulk = choose.fork();
    bytes array;
    for (std::size_t count = 400 + choose.below(400); count != 0; --count) {
        put_number(array, decimal_bits(static_cast<std::int64_t>(bulk.below(spread)) - 9, digits, size),
                   size);
        put_number(array, count / 3, padding);
    }
    for (std::size_t faults = choose.below(40); faults != 0; --faults)
        array[choose.below(array.size())] = static_cast<std::byte>(choose.below(256));
    return array;
}

}  // namespace

void fuzz(view input) {
    choices choose(input);
    const std::size_t use = choose.below(8);
    if (use == 0) return code_only_as(transform_kind::numbers, choose, spoilt_decimals(choose));
    if (use <= 2) return code_only_as(transform_kind::lines, choose, spoilt_text(choose, 60));

    scripted_block block = choose.one_in(3) ? random_numbers_payload(choose) : random_lines_payload(choose);
    if (use == 3)
        return insist(restore_everywhere(block.payload, block.content.size()).content == block.content,
                      "a valid script decodes");
    for (std::size_t faults = 1 + choose.below(3); faults != 0; --faults)
        block.payload[choose.size_up_to(block.payload.size() - 1)] =
            static_cast<std::byte>(choose.below(256));
    restore_everywhere(block.payload,
                       choose.one_in(8) ? choose.size_up_to(2 * block.content.size()) : block.content.size());
}

std::vector<bytes> seeds() {
    std::vector<bytes> inputs;
    for (unsigned i = 0; i < 64; ++i) inputs.push_back(noise(40 + 4 * i, i));
    return inputs;
}

}  // namespace hufflow::test
