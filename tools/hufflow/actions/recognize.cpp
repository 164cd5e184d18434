#include "actions/recognize.hpp"

#include <hufflow/hufflow.hpp>

#include <array>
#include <stdexcept>

namespace hufflow::command {
namespace {

using namespace std::string_view_literals;

struct known_format {
    std::string_view name;
    std::string_view tool;
    std::string_view signature;
};

constexpr std::array known_formats{
    known_format{"gzip", "gzip -d", "\x1F\x8B"},
    known_format{"zstd", "zstd -d", "\x28\xB5\x2F\xFD"},
    known_format{"zstd", "zstd -d", "\x50\x2A\x4D\x18"},  // the skippable frame that pzstd starts with
    known_format{"xz", "xz -d", "\xFD\x37\x7A\x58\x5A\x00"sv},
    known_format{"bzip2", "bzip2 -d", "BZh"},
    known_format{"lz4", "lz4 -d", "\x04\x22\x4D\x18"},
    known_format{"lz4", "lz4 -d", "\x02\x21\x4C\x18"},  // the legacy frame
    known_format{"zip", "unzip", "PK\x03\x04"},
};

constexpr std::size_t own_signature_size = 4;

}  // namespace

bool is_foreign(input& source) {
    const std::span<const std::byte> start = source.peek(longest_signature);
    try {
        decoder probe;
        probe.write(start);
        probe.finish();
        probe.output();
    } catch (const error& problem) {
        return problem.reason() == errc::not_hufflow || start.empty();
    }
    return false;
}

bool lacks_signature(input& source) {
    return is_foreign(source) || source.peek(own_signature_size).size() < own_signature_size;
}

std::optional<std::string> other_format_of(std::span<const std::byte> start) {
    const std::string_view text(reinterpret_cast<const char*>(start.data()), start.size());
    for (const known_format& format : known_formats) {
        if (text.starts_with(format.signature))
            return std::string(format.name) + " format, which '" + std::string(format.tool) + "' opens";
    }
    return std::nullopt;
}

void refuse_foreign(input& source) {
    if (!is_foreign(source)) return;
    const std::span<const std::byte> start = source.peek(longest_signature);
    if (start.empty()) throw std::runtime_error("not hufflow data: it is empty");
    if (const auto format = other_format_of(start))
        throw std::runtime_error("not hufflow data: it is in " + *format);
    throw std::runtime_error("not hufflow data; if only its start is damaged, try -d --recover");
}

}  // namespace hufflow::command
