#include "arguments/option_values.hpp"

#include "common/sizes.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <stdexcept>

namespace hufflow::command {
namespace {

constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();

void expect(bool satisfied, const std::string& expectation) {
    if (!satisfied) throw std::invalid_argument("expected " + expectation);
}

}  // namespace

std::size_t parse_block_size(std::string_view text) {
    const std::uint64_t size = parse_size(text).value_or(0);
    expect(std::has_single_bit(size) && size >= min_block_size && size <= max_block_size,
           "a power of two from 4K to 4M");
    return static_cast<std::size_t>(size);
}

std::size_t parse_dictionary_size(std::string_view text) {
    const std::uint64_t size = parse_size(text).value_or(0);
    expect(size >= min_dictionary_size && size <= max_dictionary_size, "a size from 1K to 4M");
    return static_cast<std::size_t>(size);
}

unsigned parse_element_size(std::string_view text) {
    const std::uint64_t size = parse_number(text).value_or(largest);
    expect(size <= 4 || size == 8, "1, 2, 3, 4 or 8, or 0 to detect it");
    return static_cast<unsigned>(size);
}

std::size_t parse_layout_size(std::string_view text) {
    const std::uint64_t size = parse_size(text).value_or(largest);
    expect(size <= max_block_size, "a size up to 4M, or 0 to detect it");
    return static_cast<std::size_t>(size);
}

unsigned parse_release(std::string_view text) {
    constexpr unsigned first_release = 100;
    const std::uint64_t minor =
        text.starts_with("1.") ? parse_number(text.substr(2)).value_or(largest) : largest;
    expect(minor < 100, "a release, such as 1.0 or 1.1");
    return first_release + static_cast<unsigned>(minor);
}

int parse_level(std::string_view text) {
    const std::uint64_t level = parse_number(text).value_or(largest);
    expect(level >= min_level && level <= max_level, "1 to " + std::to_string(max_level));
    return static_cast<int>(level);
}

unsigned parse_threads(std::string_view text) {
    const std::uint64_t count = parse_number(text).value_or(largest);
    expect(count <= max_threads, "1 to " + std::to_string(max_threads) + ", or 0 for every core");
    return static_cast<unsigned>(count);
}

std::chrono::milliseconds parse_timeout(std::string_view text) {
    constexpr int longest = std::numeric_limits<int>::max();  // for poll()
    const std::uint64_t count = parse_number(text).value_or(largest);
    expect(count <= longest, "1 to " + std::to_string(longest) + " milliseconds, or 0 for no timeout");
    return std::chrono::milliseconds(count);
}

byte_range parse_range(std::string_view text) {
    const std::string form = "OFFSET:LENGTH or OFFSET:, in bytes or with K, M, G or T";
    const std::size_t colon = text.find(':');
    expect(colon != std::string_view::npos, form);
    const auto offset = parse_size(text.substr(0, colon));
    const auto length = colon + 1 == text.size() ? largest : parse_size(text.substr(colon + 1));
    expect(offset && length, form);
    return {*offset, std::min(*length, largest - *offset)};
}

std::uint64_t parse_max_size(std::string_view text) {
    const auto size = parse_size(text);
    if (!size) throw std::invalid_argument("expected a size, in bytes or with K, M, G or T");
    return *size;
}

std::string parse_suffix(std::string_view text) {
    expect(!text.empty() && text.find('/') == std::string_view::npos, "one or more characters, and no '/'");
    return std::string(text);
}

}  // namespace hufflow::command
