// Whole reads and writes on Boost.Iostreams devices: each moves every byte or throws, and none hangs.
#pragma once

#include <hufflow/detail/chain_link.hpp>
#include <hufflow/detail/restricted_stream.hpp>
#include <hufflow/detail/standard_stream.hpp>
#include <hufflow/error.hpp>

#include <boost/core/ref.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/detail/adapter/non_blocking_adapter.hpp>
#include <boost/iostreams/device/file.hpp>
#include <boost/iostreams/operations.hpp>
#include <boost/iostreams/positioning.hpp>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <ios>
#include <limits>
#include <optional>
#include <span>
#include <streambuf>
#include <thread>
#include <type_traits>

namespace hufflow::detail {

template <class Device>
inline constexpr bool is_writable = std::is_convertible_v<typename io::category_of<Device>::type, io::output>;

template <class Device>
inline constexpr bool is_writable<io::non_blocking_adapter<Device>> = is_writable<Device>;

/// Boost calls a dual-use filter in front of a link read-only, although it writes.
template <class Filter, class Device, class Mode>
inline constexpr bool is_writable<io::detail::composite_device<Filter, Device, Mode>> =
    is_writable<Filter>&& is_writable<Device>;

/// A device that moves no bytes may be busy or broken, and cannot say which. It gets about a second.
class patience {
public:
    explicit patience(const char* complaint) : complaint_(complaint) {}

    void record_attempt(bool progressed) {
        stalls_ = progressed ? 0 : stalls_ + 1;
        if (stalls_ > immediate_retries + delayed_retries) throw error(errc::io, complaint_);
        if (stalls_ > immediate_retries) std::this_thread::sleep_for(delay);
    }

private:
    static constexpr int immediate_retries = 100;
    static constexpr int delayed_retries = 500;
    static constexpr std::chrono::milliseconds delay{2};

    const char* complaint_;
    int stalls_ = 0;
};

/// Boost compiles the `write` of a dual-use filter for read-only devices too.
template <class Sink>
std::streamsize write_some(Sink& sink, const char* data, std::streamsize size) {
    if constexpr (is_writable<Sink>) return io::write(sink, data, size);
    throw error(errc::io, "the sink is read-only");
}

template <class Filter, class Device, class Mode>
requires is_writable<io::detail::composite_device<Filter, Device, Mode>> std::streamsize write_some(
    io::detail::composite_device<Filter, Device, Mode>& sink, const char* data, std::streamsize size) {
    return sink.write(data, size);
}

inline std::streamsize write_some(chain_link& link, const char* data, std::streamsize size) {
    return link_writer(link).write(data, size);
}

template <class Sink>
void write_all(Sink& sink, std::span<const std::byte> bytes) {
    if (std::streambuf* stream = standard_buffer(sink)) {
        // Here a short write is a failure, and a file's buffer may repeat bytes if it is tried again.
        if (stream->sputn(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes)) !=
            std::ssize(bytes)) {
            throw error(errc::io, "the stream could not be written");
        }
        return;
    }
    for (patience wait("the sink takes no more bytes"); !bytes.empty();) {
        const std::streamsize taken =
            write_some(sink, reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
        if (taken < 0) throw error(errc::io, "the sink is closed");
        bytes = bytes.subspan(static_cast<std::size_t>(taken));
        wait.record_attempt(taken > 0);
    }
}

inline void empty_link(chain_link& link) {
    for (patience wait("the sink takes no more bytes"); waiting_in(link) != 0;) {
        const std::size_t before = waiting_in(link);
        link_writer(link).offer();
        wait.record_attempt(waiting_in(link) < before);
    }
}

template <class File>
void flush_file(File& file) {
    if (!io::flush(file)) throw error(errc::io, "the stream could not be flushed");
}

/// From a file, a false flush is a failure. From other components it may only mean that they hold bytes back.
template <class... Files>
void flush_if_one_of(chain_link& link) {
    const auto flush = [](auto* file) {
        if (file != nullptr) flush_file(*file);
    };
    (flush(component_of<Files>(link)), ...);
    (flush(component_of<boost::reference_wrapper<Files>>(link)), ...);
}

/// Empties the buffers whose failures Boost would not report.
template <class Sink>
void deliver(Sink& sink) {
    if constexpr (std::is_same_v<Sink, io::file_sink> || std::is_same_v<Sink, io::file>) flush_file(sink);
    if constexpr (std::is_same_v<Sink, chain_link>) {
        empty_link(sink);
        flush_if_one_of<io::file_sink, io::file, std::ofstream, std::fstream, std::ostream, std::filebuf>(
            sink);
    }
    std::streambuf* const buffer = standard_buffer(sink);
    if (buffer == nullptr) return;
#ifndef BOOST_NO_RTTI
    // The buffer of an `io::stream` is a link too.
    if (auto* link = dynamic_cast<chain_link*>(buffer)) deliver(*link);
#endif
    flush_file(*buffer);
}

template <class Device>
Device& unwrapped(Device& device) {
    return device;
}

/// `close` gets its sink in this adapter, which spins for ever on a sink that takes nothing.
template <class Device>
auto& unwrapped(io::non_blocking_adapter<Device>& adapter) {
    return unwrapped(adapter.device_);
}

template <class Source>
std::streamsize read_some(Source& source, std::span<std::byte> out) {
    char* const data = reinterpret_cast<char*>(out.data());
    if (std::streambuf* stream = standard_buffer(source)) return io::read(*stream, data, std::ssize(out));
    return io::read(source, data, std::ssize(out));
}

/// Shows `take` the bytes that the source already has in memory, which are all of an array or a mapped file.
/// Skips as many as it returns, and returns that count; or nothing, if there were none to show.
template <class Source, class Take>
std::optional<std::streamsize> read_in_place(Source& source, const Take& take) {
    std::streambuf* buffer = standard_buffer(source);
    if constexpr (std::is_same_v<Source, chain_link>) {
        if (buffer == nullptr) buffer = &source;
    }
    if (buffer == nullptr) return std::nullopt;
    const std::span<const char> held((buffer->*&link_access::gptr)(), (buffer->*&link_access::egptr)());
    if (held.empty()) return std::nullopt;
    constexpr std::size_t longest_skip = std::numeric_limits<int>::max();
    const auto count = static_cast<int>(take(std::as_bytes(held.first(std::min(held.size(), longest_skip)))));
    (buffer->*&link_access::gbump)(count);
    return count;
}

template <class Source>
void read_all(Source& source, std::span<std::byte> out) {
    for (patience wait("the source gives no more bytes"); !out.empty();) {
        const std::streamsize count = read_some(source, out);
        if (count < 0) throw error(errc::truncated, "the source is shorter than it said");
        out = out.subspan(static_cast<std::size_t>(count));
        wait.record_attempt(count > 0);
    }
}

/// Returns the position reached.
template <class Source>
std::uint64_t seek_in(Source& source, io::stream_offset distance, std::ios_base::seekdir from) {
    const auto seek = [&]() -> std::streampos {
        if (std::streambuf* stream = standard_buffer(source))
            return stream->pubseekoff(distance, from, std::ios::in);
        return io::seek(source, distance, from, std::ios::in);
    };
    const io::stream_offset reached = io::position_to_offset(
        with_restricted<std::istream>(source, [&] { return with_restricted<std::iostream>(source, seek); }));
    if (reached < 0) throw error(errc::io, "the source cannot seek");
    return static_cast<std::uint64_t>(reached);
}

}  // namespace hufflow::detail
