#include "common/sizes.hpp"

#include <cctype>
#include <charconv>
#include <limits>

namespace hufflow {

std::optional<std::uint64_t> parse_number(std::string_view text) {
    std::uint64_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, problem] = std::from_chars(text.data(), end, value);
    return problem == std::errc{} && stop == end ? std::optional(value) : std::nullopt;
}

std::optional<std::uint64_t> parse_size(std::string_view text) {
    const std::size_t digits = text.find_first_not_of("0123456789");
    const auto count = parse_number(text.substr(0, digits));
    if (!count || digits == std::string_view::npos) return count;

    const auto letter = static_cast<char>(std::toupper(static_cast<unsigned char>(text[digits])));
    const std::size_t power = std::string_view("KMGT").find(letter);
    const std::string_view ending = text.substr(digits + 1);
    if (power == std::string_view::npos || !(ending.empty() || ending == "B" || ending == "iB")) return {};
    const std::size_t shift = 10 * (power + 1);
    constexpr std::uint64_t largest = std::numeric_limits<std::uint64_t>::max();
    return *count <= largest >> shift ? std::optional(*count << shift) : std::nullopt;
}

}  // namespace hufflow
