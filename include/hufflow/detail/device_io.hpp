// Whole reads and writes on Boost.Iostreams devices: each moves every byte or throws, and none hangs.
#pragma once

#include <hufflow/detail/chain_link.hpp>
#include <hufflow/error.hpp>

#include <boost/iostreams/detail/adapter/non_blocking_adapter.hpp>
#include <boost/iostreams/operations.hpp>

#include <chrono>
#include <cstddef>
#include <ios>
#include <span>
#include <thread>
#include <type_traits>

namespace hufflow::detail {

template <class Device>
inline constexpr bool is_writable = std::is_convertible_v<typename io::category_of<Device>::type, io::output>;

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

inline std::streamsize write_some(chain_link& link, const char* data, std::streamsize size) {
    return link_writer(link).write(data, size);
}

template <class Sink>
void write_all(Sink& sink, std::span<const std::byte> bytes) {
    for (patience wait("the sink takes no more bytes"); !bytes.empty();) {
        const std::streamsize taken =
            write_some(sink, reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
        if (taken < 0) throw error(errc::io, "the sink is closed");
        bytes = bytes.subspan(static_cast<std::size_t>(taken));
        wait.record_attempt(taken > 0);
    }
}

/// Outside a chain, nothing stands between a filter and its sink.
template <class Sink>
void deliver(Sink& /*sink*/) {}

/// Empties the link's buffer into its component.
inline void deliver(chain_link& link) {
    link_writer writer(link);
    for (patience wait("the sink takes no more bytes"); writer.waiting() != 0;) {
        const std::size_t before = writer.waiting();
        writer.offer();
        wait.record_attempt(writer.waiting() < before);
    }
    writer.flush_standard_stream();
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
    return io::read(source, reinterpret_cast<char*>(out.data()), std::ssize(out));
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

}  // namespace hufflow::detail
