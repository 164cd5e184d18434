#include "c/boundary.hpp"

#include <array>
#include <string_view>

namespace hufflow::c {
namespace {

/// Of fixed size, so that running out of memory can be reported too.
std::array<char, 256>& last_error() noexcept {
    thread_local std::array<char, 256> message{};
    return message;
}

void remember(std::string_view message) noexcept {
    auto& kept = last_error();
    kept[message.copy(kept.data(), kept.size() - 1)] = '\0';
}

hufflow_status status_of(errc reason) noexcept {
    switch (reason) {
        case errc::not_hufflow:
            return HUFFLOW_NOT_HUFFLOW;
        case errc::unsupported:
            return HUFFLOW_UNSUPPORTED;
        case errc::truncated:
            return HUFFLOW_TRUNCATED;
        case errc::corrupt:
            return HUFFLOW_CORRUPT;
        case errc::output_too_small:
            return HUFFLOW_OUTPUT_TOO_SMALL;
        case errc::bad_parameter:
            return HUFFLOW_BAD_PARAMETER;
        case errc::io:
            return HUFFLOW_IO;
        case errc::wrong_dictionary:
            return HUFFLOW_WRONG_DICTIONARY;
    }
    return HUFFLOW_NO_RESOURCES;
}

}  // namespace

params from_c(const hufflow_params* given) noexcept {
    if (given == nullptr) return {};
    return {.level = given->level,
            .block_size = given->block_size,
            .element_size = given->element_size,
            .threads = given->threads};
}

decompress_params from_c(const hufflow_decompress_params* given) noexcept {
    if (given == nullptr) return {};
    return {.threads = given->threads, .max_output_size = given->max_output_size};
}

const dictionary& from_c(const hufflow_dictionary* given) noexcept {
    static const dictionary none;
    return given != nullptr ? *given : none;
}

std::span<const std::byte> input_buffer(const void* data, std::size_t size) {
    if (data == nullptr && size != 0) throw error(errc::bad_parameter, "the input is null");
    return {static_cast<const std::byte*>(data), size};
}

std::span<std::byte> output_buffer(void* data, std::size_t size) {
    if (data == nullptr && size != 0) throw error(errc::bad_parameter, "the output is null");
    return {static_cast<std::byte*>(data), size};
}

hufflow_status report_exception() noexcept {
    try {
        throw;
    } catch (const error& failure) {
        remember(failure.what());
        return status_of(failure.reason());
    } catch (...) {  // the standard library's, for want of memory or threads
        remember("out of memory or threads");
        return HUFFLOW_NO_RESOURCES;
    }
}

}  // namespace hufflow::c

const char* hufflow_version() {
    return HUFFLOW_VERSION_TEXT;
}

const char* hufflow_last_error() {
    return hufflow::c::last_error().data();
}

hufflow_params hufflow_default_params() {
    constexpr hufflow::params defaults;
    return {defaults.level, defaults.block_size, defaults.element_size, defaults.threads};
}

hufflow_decompress_params hufflow_default_decompress_params() {
    constexpr hufflow::decompress_params defaults;
    return {defaults.threads, defaults.max_output_size};
}
