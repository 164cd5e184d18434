// Data as strings, and devices that misbehave on demand.
#pragma once

#include <hufflow/filter.hpp>
#include <hufflow/hufflow.hpp>

#include <boost/iostreams/concepts.hpp>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filtering_stream.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "support/samples.hpp"

namespace hufflow::test {

namespace io = boost::iostreams;

using sizes = std::vector<std::size_t>;

inline constexpr std::size_t block = min_block_size;
inline constexpr params small_blocks{.block_size = block};

inline std::string to_string(const bytes& data) {
    return {reinterpret_cast<const char*>(data.data()), data.size()};
}

inline std::string prose(std::size_t size, std::uint64_t seed = 1) {
    return to_string(text(size, seed));
}

inline std::string packed(std::string_view original, const params& settings = small_blocks) {
    return to_string(compress(to_bytes(original), settings));
}

inline std::string unpacked(std::string_view compressed) {
    return to_string(decompress(to_bytes(compressed)));
}

inline io::array_source source_of(const std::string& data) {
    return {data.data(), data.size()};
}

/// Appends as it goes, so that `result` keeps what came before an exception.
inline void read_into(std::string& result, std::istream& in) {
    std::streambuf& buffer = *in.rdbuf();
    for (int c = buffer.sbumpc(); c != EOF; c = buffer.sbumpc()) result += static_cast<char>(c);
}

inline std::string rest_of(std::istream& in) {
    std::string result;
    read_into(result, in);
    return result;
}

/// The kind of hufflow::error that `operation` throws, if it throws one.
template <class Operation>
std::optional<errc> failure_of(const Operation& operation) {
    try {
        operation();
        return std::nullopt;
    } catch (const error& failure) {
        return failure.reason();
    }
}

struct device_failure : std::runtime_error {
    device_failure() : runtime_error("the device broke") {}
};

enum class fault { throws, stalls, ends };

/// What a device does at its limit.
inline std::streamsize act_out(fault kind) {
    if (kind == fault::throws) throw device_failure();
    return kind == fault::stalls ? 0 : -1;
}

/// Takes bytes until `*contents` has `limit` of them.
struct limited_sink : io::sink {
    std::string* contents;
    std::size_t limit;
    fault kind;

    std::streamsize write(const char* data, std::streamsize size) const {
        const std::size_t count = std::min(static_cast<std::size_t>(size), limit - contents->size());
        contents->append(data, count);
        return count != 0 ? static_cast<std::streamsize>(count) : act_out(kind);
    }
};

/// Gives the bytes of `rest`, and then fails.
struct limited_source : io::source {
    std::string_view rest;
    fault kind;

    std::streamsize read(char* data, std::streamsize size) {
        const std::size_t count = rest.copy(data, static_cast<std::size_t>(size));
        rest.remove_prefix(count);
        return count != 0 ? static_cast<std::streamsize>(count) : act_out(kind);
    }
};

}  // namespace hufflow::test
