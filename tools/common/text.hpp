// Turns names and numbers into text that is safe and easy to read.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace hufflow {

/// `text` with each byte of a control character or of invalid UTF-8 written as \xNN.
std::string printable(std::string_view text);

/// `text` as a quoted JSON string in plain ASCII. Each byte of invalid UTF-8 becomes U+FFFD.
std::string json_string(std::string_view text);

std::string hexadecimal(std::uint32_t value, int digits);
std::string decimal(double value, int places);

/// Such as "512 B" or "1.5 GiB".
std::string human_size(std::uint64_t bytes);

/// `part` as a share of `whole`, such as "57.3%"; "-" if `whole` is zero.
std::string percentage(double part, double whole);

/// `text` at the right of a column of `width` characters.
std::string column(const std::string& text, std::size_t width);

}  // namespace hufflow
