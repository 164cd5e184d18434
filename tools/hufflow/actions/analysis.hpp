// What --analyze finds, and the three ways to show it.
#pragma once

#include "actions/transforms.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace hufflow::command {

struct symbol_entry {
    std::uint8_t byte = 0;
    std::uint64_t count = 0;
    std::string code;  ///< In '0' and '1'.
};

/// One optimal code, with no limit on its lengths, for the whole input.
struct analysis {
    std::string name;
    std::uint64_t size = 0;
    std::vector<symbol_entry> symbols;  ///< Those that occur, in the order of their codes.
    double entropy = 0;
    double mean_length = 0;
    double efficiency = 0;
    std::uint64_t coded_bits = 0;
    unsigned fixed_length = 0;          ///< Of the shortest code that gives all symbols one length.
    std::uint64_t compressed_size = 0;  ///< What the command would write with the same options.
    transform_shares transforms;
};

std::string as_text(const analysis& found);
std::string as_json(const analysis& found);
std::string as_dot(const analysis& found);

}  // namespace hufflow::command
