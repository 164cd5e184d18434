#include "text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <iomanip>
#include <limits>
#include <sstream>

namespace hufflow::bench {
namespace {

constexpr std::string_view unit_letters = "KMG";

/// The length of the printable UTF-8 character that `text` starts with, or 0.
std::size_t printable_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return lead >= ' ' && lead != 0x7F ? 1 : 0;

    const auto length = static_cast<std::size_t>(std::countl_one(lead));
    if (length < 2 || length > 4 || length > text.size()) return 0;
    char32_t code = lead & (0x7FU >> length);
    for (const char next : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(next);
        if ((byte & 0xC0U) != 0x80) return 0;
        code = code << 6U | (byte & 0x3FU);
    }
    constexpr std::array<char32_t, 3> least{0xA0, 0x800, 0x10000};  // past C1 controls and overlong forms
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least[length - 2] && code <= 0x10FFFF && !surrogate ? length : 0;
}

}  // namespace

std::string printable(std::string_view text) {
    constexpr std::string_view hex_digits = "0123456789abcdef";
    std::string result;
    while (!text.empty()) {
        const std::size_t length = printable_length(text);
        const auto byte = static_cast<unsigned char>(text[0]);
        if (length == 0) result += {'\\', 'x', hex_digits[byte / 16], hex_digits[byte % 16]};
        if (byte == '\\') result += '\\';
        result += text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return result;
}

std::string fixed(double value, int decimals) {
    std::ostringstream out;
    out << std::fixed << std::setprecision(decimals) << value;
    return out.str();
}

std::string size_text(std::size_t size) {
    std::string unit = " B";
    for (const char letter : unit_letters) {
        if (size == 0 || size % 1024 != 0) break;
        size /= 1024;
        unit = {' ', letter, 'i', 'B'};
    }
    return std::to_string(size) + unit;
}

std::optional<std::size_t> parse_size(std::string_view text) {
    std::size_t shift = 0;
    if (!text.empty()) {
        const std::size_t unit =
            unit_letters.find(static_cast<char>(std::toupper(static_cast<unsigned char>(text.back()))));
        if (unit != std::string_view::npos) {
            shift = 10 * (unit + 1);
            text.remove_suffix(1);
        }
    }
    std::size_t value = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, failure] = std::from_chars(text.data(), end, value);
    if (failure != std::errc{} || stop != end) return std::nullopt;
    if (value > std::numeric_limits<std::size_t>::max() >> shift) return std::nullopt;
    return value << shift;
}

std::vector<std::string> split_at_commas(std::string_view text) {
    std::vector<std::string> parts(1);
    for (const char letter : text) {
        if (letter == ',') {
            parts.emplace_back();
        } else {
            parts.back() += letter;
        }
    }
    return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (const std::string& part : parts) {
        if (&part != parts.data()) result += separator;
        result += part;
    }
    return result;
}

}  // namespace hufflow::bench
