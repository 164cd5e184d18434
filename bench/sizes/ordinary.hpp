// Seeded data of the kinds that people really compress, and on which a choice made from samples can go wrong.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace hufflow::bench {

struct specimen {
    std::string name;  ///< Says how it was made.
    std::vector<std::byte> data;
};

/// The kinds take turns as `number` goes up. Sizes are spread evenly by their logarithm, from 2 KiB on.
specimen ordinary_data(std::uint64_t seed, std::size_t number, std::size_t max_size);

}  // namespace hufflow::bench
