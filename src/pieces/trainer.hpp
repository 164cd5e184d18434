// Chooses a dictionary's content and codes from samples.
#pragma once

#include "pieces/codes.hpp"

#include <vector>

namespace hufflow::pieces {

struct training_result {
    std::vector<std::uint8_t> content;
    by_alphabet<code::byte_lengths> lengths;
};

/// No sample is empty. The result depends on nothing but the arguments.
training_result train(std::span<const byte_span> samples, std::size_t max_content_size);

}  // namespace hufflow::pieces
