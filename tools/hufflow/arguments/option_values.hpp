// The values that flags take. Each parser throws std::invalid_argument, saying what it expects.
#pragma once

#include "arguments/options.hpp"

#include <cstddef>
#include <string>
#include <string_view>

namespace hufflow::command {

std::size_t parse_block_size(std::string_view text);
std::size_t parse_dictionary_size(std::string_view text);
unsigned parse_element_size(std::string_view text);
std::size_t parse_layout_size(std::string_view text);  ///< Of a record or a row.
unsigned parse_release(std::string_view text);         ///< As `encoder_option::compat` numbers it.
int parse_level(std::string_view text);
unsigned parse_threads(std::string_view text);
std::chrono::milliseconds parse_timeout(std::string_view text);
byte_range parse_range(std::string_view text);
std::uint64_t parse_max_size(std::string_view text);
std::string parse_suffix(std::string_view text);

}  // namespace hufflow::command
