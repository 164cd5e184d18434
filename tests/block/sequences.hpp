// A slow encoder for the matches transform of docs/format.md, with no code from src/. It writes sequences
// that no finder would, and a test can spoil any of their planes.
#pragma once

#include "block/generators.hpp"

namespace hufflow::test {

struct sequence {
    std::size_t run;
    std::size_t length;
    std::size_t offset;
};

struct parsed_block {
    std::vector<sequence> sequences;
    bytes literals;

    /// The block that they stand for. The offsets are valid.
    [[nodiscard]] bytes expand() const;
};

enum match_plane : unsigned {
    token_plane,
    extra_run_plane,
    extra_length_plane,
    only_byte_plane,
    low_byte_plane,
    high_of_two_plane,
    middle_of_three_plane,
    high_of_three_plane,
    first_long_plane,
    literal_plane = first_long_plane + 3
};

struct match_planes {
    std::size_t count = 0;
    std::array<bytes, literal_plane + 1> of;
    std::size_t original_size = 0;

    /// With a stored section for each plane.
    [[nodiscard]] bytes payload() const;
};

/// `choose` picks among the ways to write each offset.
match_planes planes_of(const parsed_block& block, choices choose = choices(1));

/// Valid sequences of every shape, for a block of exactly `size` bytes.
parsed_block random_sequences(choices& choose, std::size_t size);

}  // namespace hufflow::test
