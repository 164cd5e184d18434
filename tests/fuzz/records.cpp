// The input is a script for a valid block of records. Its payload is decoded, or spoilt and decoded, or the
// block is coded with hints that are right, wrong or absent. All kernels must agree.
#include "fuzz/target.hpp"
#include "records/description.hpp"
#include "records/trips.hpp"

namespace hufflow::test {
namespace {

std::size_t some_hint(choices& choose, std::size_t truth) {
    if (choose.one_in(2)) return choose.one_in(2) ? truth : 0;
    return choose.size_up_to(choose.one_in(8) ? max_block_size : 2 * truth + 20);
}

block::settings some_settings(choices& choose, const record_description& records) {
    constexpr std::array<unsigned, 8> element_sizes = {0, 0, 0, 1, 2, 3, 4, 8};
    const std::size_t levels = choose.one_in(4) ? max_level - default_level + 1 : 1;
    return {.level = default_level + static_cast<int>(choose.below(levels)),
            .given = {element_sizes.at(choose.below(element_sizes.size())), some_hint(choose, records.width),
                      some_hint(choose, records.row * records.width + records.padding)}};
}

void decode_spoilt(choices& choose, const record_description& records, std::size_t size) {
    bytes payload = records.payload();
    for (std::size_t faults = choose.below(4); faults > 0; --faults) {
        const std::size_t reach = choose.one_in(4) ? payload.size() : records.header().size();
        payload[1 + choose.below(reach - 1)] = static_cast<std::byte>(choose.below(256));
    }
    restore_everywhere(payload, choose.one_in(4) ? choose.size_up_to(2 * size) : size);
}

}  // namespace

void fuzz(view input) {
    choices choose(input);
    const std::size_t use = choose.below(4);
    const record_description records = random_records(choose, choose.one_in(16) ? 80'000 : 8000);
    const bytes original = records.block();
    if (use == 0) {
        insist(restore_everywhere(records.payload(), original.size()).content == original, "records decode");
    } else if (use == 1) {
        decode_spoilt(choose, records, original.size());
    } else {
        code_everywhere(original, some_settings(choose, records));
    }
}

std::vector<bytes> seeds() {
    std::vector<bytes> inputs;
    for (unsigned i = 0; i < 64; ++i) inputs.push_back(noise(40 + 4 * i, i));
    return inputs;
}

}  // namespace hufflow::test
