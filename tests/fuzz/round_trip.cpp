// The input gives the parameters, and then either the data itself or a script that generates more than a
// fuzzer would. All kernels must write the same frame, and all decoders must restore the data.
#include "fuzz/target.hpp"
#include "support/frame_builder.hpp"

namespace hufflow::test {

void fuzz(view input) {
    choices choose(input);
    const params settings{.level = min_level + static_cast<int>(choose.below(max_level)),
                          .block_size = min_block_size << choose.below(7),
                          .element_size = (1U << choose.below(5)) / 2};
    if (choose.one_in(2)) {
        // Large blocks are slow, but only they are sampled and get 128 lanes.
        const std::size_t size = choose.size_up_to(choose.one_in(16) ? 150'000 : 20'000);
        judge_round_trip(random_data(choose, size), settings);
    } else {
        judge_round_trip(choose.unused_script(), settings);
    }
}

std::vector<bytes> seeds() {
    std::vector<bytes> inputs;
    choices choose(1);
    for (unsigned i = 0; i < 48; ++i) {
        inputs.push_back(noise(3, i));
        const bool is_script = i % 3 != 0;
        append_integer(inputs.back(), is_script ? 1 : 0, 1);
        append(inputs.back(), is_script ? noise(80, i) : random_data(choose, 80 * i));
    }
    return inputs;
}

}  // namespace hufflow::test
