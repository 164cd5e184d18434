#pragma once

#include <hufflow/export.h>
#include <hufflow/detail/language.hpp>

#include <cstdint>
#include <ios>
#include <optional>
#include <stdexcept>
#include <string>
#include <system_error>

namespace hufflow {

/// Why a call failed, split by what the caller can do about it.
enum class errc {
    not_hufflow = 1,   ///< The data is in some other format.
    unsupported,       ///< The data needs a later release, or the CPU lacks a forced kernel.
    truncated,         ///< The data ends early.
    corrupt,           ///< The data is damaged.
    output_too_small,  ///< The result exceeds the caller's buffer or limit.
    bad_parameter,     ///< An argument is out of range, or a call is out of order.
    io,                ///< A source or sink failed.
    wrong_dictionary,  ///< The data needs a dictionary, and got none or another.
};

HUFFLOW_API const std::error_category& error_category() noexcept;
HUFFLOW_API std::error_code make_error_code(errc reason) noexcept;

/// Test it with `e.code() == hufflow::errc::corrupt`.
class HUFFLOW_API error : public std::ios_base::failure {
public:
    error(errc reason, const std::string& detail, std::optional<std::uint64_t> offset = std::nullopt);

    [[nodiscard]] errc reason() const noexcept { return static_cast<errc>(code().value()); }

    /// Where in the compressed input the fault was found.
    [[nodiscard]] std::optional<std::uint64_t> offset() const noexcept { return offset_; }

    /// One line, such as "corrupt data at byte 12: the block's checksum does not match".
    [[nodiscard]] const char* what() const noexcept override { return message_.what(); }

private:
    std::runtime_error message_;  // a string that copies without throwing
    std::optional<std::uint64_t> offset_;
};

}  // namespace hufflow

template <>
struct std::is_error_code_enum<hufflow::errc> : std::true_type {};
