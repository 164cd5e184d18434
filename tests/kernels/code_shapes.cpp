#include "kernels/code_shapes.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <random>
#include <stdexcept>

namespace hufflow::test {
namespace {

using code::byte_values;
using code::max_length;

// The lengths of a code's symbols, in any order.
using leaf_depths = std::vector<std::uint8_t>;

// The tree with this many branching nodes at depths 1, 2, and so on.
leaf_depths tree_with(std::vector<unsigned> branching) {
    leaf_depths leaves;
    branching.push_back(0);
    unsigned nodes = 2;
    for (std::size_t i = 0; i < branching.size(); ++i) {
        leaves.insert(leaves.end(), nodes - branching[i], static_cast<std::uint8_t>(i + 1));
        nodes = 2 * branching[i];
    }
    return leaves;
}

// Splits leaves until there are enough. With more `tries`, it prefers deep ones and the tree is lopsided.
leaf_depths random_tree(std::mt19937& random, unsigned symbols, unsigned longest, unsigned tries) {
    leaf_depths leaves{1, 1};
    while (leaves.size() < std::min(symbols, 1U << longest)) {
        std::uint8_t* chosen = nullptr;
        for (unsigned i = 0; i < tries || chosen == nullptr; ++i) {
            std::uint8_t& leaf = leaves[random() % leaves.size()];
            if (leaf < longest && (chosen == nullptr || leaf > *chosen)) chosen = &leaf;
        }
        const std::uint8_t depth = ++*chosen;
        leaves.push_back(depth);
    }
    return leaves;
}

// Gives the leaves to random bytes below `alphabet`.
code::byte_code code_of(std::mt19937& random, const leaf_depths& leaves, unsigned alphabet) {
    code::byte_lengths lengths{};
    unsigned space = 0;
    std::ranges::copy(leaves, lengths.of);
    for (unsigned i = 0; i < alphabet; ++i) std::swap(lengths.of[i], lengths.of[random() % (i + 1)]);
    for (const std::uint8_t depth : leaves) space += 1U << (max_length - depth);
    if (space != 1U << max_length) throw std::logic_error("a test's code is not complete");

    code::byte_code code;
    code::assign_byte_code(lengths, code);
    return code;
}

std::vector<named_code> make_shapes() {
    std::mt19937 random;
    std::vector<named_code> shapes;
    const auto add = [&](const std::string& name, const leaf_depths& leaves) {
        if (leaves.size() > byte_values) throw std::logic_error(name + " has too many symbols");
        shapes.push_back({name, code_of(random, leaves, byte_values)});
        if (leaves.size() <= 128) shapes.push_back({name + ", in ASCII", code_of(random, leaves, 128)});
    };

    for (std::uint8_t length = 1; length <= 8; ++length) {
        add("all of length " + std::to_string(length), leaf_depths(1U << length, length));
    }
    for (unsigned longest = 2; longest <= max_length; ++longest) {
        add("Fibonacci to length " + std::to_string(longest), tree_with(std::vector(longest - 1, 1U)));
    }
    add("most codes of 12 bits", tree_with({1, 1, 1, 1, 2, 4, 8, 16, 32, 63, 124}));
    add("most codes of 11 bits", tree_with({1, 1, 1, 2, 4, 8, 16, 32, 63, 126}));
    add("most codes of 10 bits", tree_with({1, 1, 2, 4, 8, 16, 32, 63, 126}));
    add("most codes of 9 bits", tree_with({1, 2, 4, 8, 16, 32, 64, 127}));
    add("nearly flat", tree_with({2, 4, 8, 16, 32, 64, 123, 1, 1, 1, 1}));

    // Steps in length that are too wide for the table of the next finer step, so each needs its own. These
    // reach the AVX-512 decoder's loops for two and three fine tables, with few symbols and with many.
    add("two fine tables", tree_with({1, 1, 2, 3, 5, 9, 17, 33, 1, 1, 1}));
    add("two wide fine tables", tree_with({1, 2, 4, 8, 16, 32, 63, 65, 1, 1, 1}));
    add("three fine tables", tree_with({1, 2, 3, 5, 9, 17, 33, 65, 65, 1, 1}));

    for (unsigned i = 0; i < 96; ++i) {
        // Every multiple of 16 symbols is met exactly, passed by one, and missed.
        const unsigned symbols =
            std::min(16 * (i % 16 + 1) + std::array{0U, 1U, -7U}[i / 16 % 3], byte_values);
        const auto longest = static_cast<unsigned>(i < 48 ? max_length : 8 + random() % 5);
        add("random " + std::to_string(i), random_tree(random, symbols, longest, 1 + i % 5));
    }
    return shapes;
}

}  // namespace

const std::vector<named_code>& code_shapes() {
    static const std::vector<named_code> shapes = make_shapes();
    return shapes;
}

}  // namespace hufflow::test
