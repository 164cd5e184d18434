#include "text.hpp"

namespace hufflow::bench {

std::string size_text(std::size_t size) {
    std::string unit = " B";
    for (const char letter : {'K', 'M', 'G'}) {
        if (size == 0 || size % 1024 != 0) break;
        size /= 1024;
        unit = {' ', letter, 'i', 'B'};
    }
    return std::to_string(size) + unit;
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
