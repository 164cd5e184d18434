// The input is a script for valid sequences. They are decoded, or spoilt and decoded, or expanded to a block
// for the finders. All kernels and the second decoder must agree.
#include "block/sequences.hpp"
#include "fuzz/target.hpp"

namespace hufflow::test {
namespace {

// Every plane keeps its size, so most damage gets as far as the copies.
void spoil(match_planes& planes, choices& choose) {
    for (std::size_t faults = 1 + choose.below(3); faults > 0; --faults) {
        bytes& plane = planes.of.at(choose.below(planes.of.size()));
        if (!plane.empty()) plane[choose.below(plane.size())] = static_cast<std::byte>(choose.below(256));
    }
    if (choose.one_in(8)) planes.original_size = choose.size_up_to(2 * planes.original_size);
    if (choose.one_in(8)) planes.count = choose.below(2 * planes.count + 2);
}

}  // namespace

void fuzz(view input) {
    choices choose(input);
    const std::size_t use = choose.below(4);
    const params settings{.level =
                              default_level + static_cast<int>(choose.below(max_level - default_level + 1))};
    choices damage = choose.fork();
    const parsed_block block =
        random_sequences(choose, choose.size_up_to(choose.one_in(16) ? 100'000 : 8000));
    match_planes planes = planes_of(block, damage.fork());
    if (use == 0) {
        judge_round_trip(block.expand(), settings);
    } else if (use == 1) {
        insist(judge_payload(planes.payload(), planes.original_size).content == block.expand(),
               "sequences decode");
    } else {
        spoil(planes, damage);
        judge_payload(planes.payload(), planes.original_size);
    }
}

std::vector<bytes> seeds() {
    std::vector<bytes> inputs;
    for (unsigned i = 0; i < 64; ++i) inputs.push_back(noise(20 + 4 * i, i));
    return inputs;
}

}  // namespace hufflow::test
