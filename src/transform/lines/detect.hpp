// Finds from a few lines how a block should be cut. Most blocks have no lines, so saying so must take very
// little time.
#pragma once

#include "transform/lines/cut.hpp"
#include "transform/transform.hpp"

#include <array>

namespace hufflow::transforms::lines {

struct recipe {
    std::uint8_t separator = 0;  ///< Of cells. If it is 0, the next two apply.
    value_rule rule = value_rule::words;
    unsigned leading_words = 0;
};

struct recipe_list {
    std::array<recipe, 4> items;
    std::size_t size = 0;

    void add(recipe next) { items[size++] = next; }
};

/// The likeliest first. Only the levels that try several cuts get more than one.
recipe_list detect_recipes(const context& job);

}  // namespace hufflow::transforms::lines
