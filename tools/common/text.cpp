#include "common/text.hpp"

#include <boost/locale/utf.hpp>

#include <array>
#include <iomanip>
#include <optional>
#include <sstream>

namespace hufflow {
namespace {

struct character {
    std::string_view bytes;
    std::optional<std::uint32_t> code_point;  // absent for a byte that is not valid UTF-8
};

character take_character(std::string_view& text) {
    const char* end = text.data();
    const std::uint32_t decoded = boost::locale::utf::utf_traits<char>::decode(end, end + text.size());
    character result{text.substr(0, 1), std::nullopt};
    if (boost::locale::utf::is_valid_codepoint(decoded)) result = {{text.data(), end}, decoded};
    text.remove_prefix(result.bytes.size());
    return result;
}

// The C0 and C1 controls, and the marks that break a line or reverse the text after them.
bool is_control(std::uint32_t c) {
    return c < 0x20 || (c >= 0x7F && c < 0xA0) || (c >= 0x2028 && c <= 0x202E) ||
           (c >= 0x2066 && c <= 0x2069);
}

std::string json_escape(std::uint32_t c) {
    if (c == '"' || c == '\\') return {'\\', static_cast<char>(c)};
    if (c >= 0x20 && c < 0x7F) return {static_cast<char>(c)};
    if (c < 0x10000) return "\\u" + hexadecimal(c, 4);
    return json_escape(0xD800 + ((c - 0x10000) >> 10)) + json_escape(0xDC00 + (c & 0x3FF));
}

}  // namespace

std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const character next = take_character(text);
        if (next.code_point && !is_control(*next.code_point)) {
            result += next.bytes;
            continue;
        }
        for (const char byte : next.bytes) result += "\\x" + hexadecimal(static_cast<unsigned char>(byte), 2);
    }
    return result;
}

std::string json_string(std::string_view text) {
    std::string result = "\"";
    while (!text.empty()) result += json_escape(take_character(text).code_point.value_or(0xFFFD));
    return result + '"';
}

std::string hexadecimal(std::uint32_t value, int digits) {
    std::ostringstream out;
    out << std::hex << std::setfill('0') << std::setw(digits) << value;
    return out.str();
}

std::string decimal(double value, int places) {
    std::ostringstream out;
    out << std::fixed << std::setprecision(places) << value;
    return out.str();
}

std::string human_size(std::uint64_t bytes) {
    if (bytes < 1024) return std::to_string(bytes) + " B";
    constexpr std::array units{" KiB", " MiB", " GiB", " TiB", " PiB", " EiB"};
    std::size_t unit = 0;
    for (; bytes >= 1024 * 1024; bytes /= 1024) ++unit;
    return decimal(static_cast<double>(bytes) / 1024, 1) + units[unit];
}

std::string percentage(double part, double whole) {
    return whole > 0 ? decimal(100 * part / whole, 1) + '%' : "-";
}

std::string column(const std::string& text, std::size_t width) {
    return std::string(width > text.size() ? width - text.size() : 0, ' ') + text;
}

}  // namespace hufflow
