#include "actions/recognize.hpp"

#include <hufflow/hufflow.hpp>
#ifdef HUFFLOW_READS_GZIP
#include <hufflow/detail/gzip_member_decoder.hpp>
#endif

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

constexpr std::string_view gzip_signature = "\x1F\x8B";

constexpr std::array known_formats{
    known_format{"gzip", "gzip -d", gzip_signature},
    known_format{"zstd", "zstd -d", "\x28\xB5\x2F\xFD"},
    known_format{"zstd", "zstd -d", "\x50\x2A\x4D\x18"},  // the skippable frame that pzstd starts with
    known_format{"xz", "xz -d", "\xFD\x37\x7A\x58\x5A\x00"sv},
    known_format{"bzip2", "bzip2 -d", "BZh"},
    known_format{"lz4", "lz4 -d", "\x04\x22\x4D\x18"},
    known_format{"lz4", "lz4 -d", "\x02\x21\x4C\x18"},  // the legacy frame
    known_format{"zip", "unzip", "PK\x03\x04"},
};

std::string_view as_text(std::span<const std::byte> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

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

std::optional<std::string> other_format_of(std::span<const std::byte> start) {
    for (const known_format& format : known_formats) {
        if (as_text(start).starts_with(format.signature))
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

void refuse_unreadable(input& source) {
    const bool is_gzip = as_text(source.peek(gzip_signature.size())) == gzip_signature;
    if (!is_gzip || !make_gzip_decoder()) refuse_foreign(source);
}

std::unique_ptr<detail::member_decoder> make_gzip_decoder() {
#ifdef HUFFLOW_READS_GZIP
    return std::make_unique<detail::gzip_member_decoder>();
#else
    return nullptr;
#endif
}

}  // namespace hufflow::command
