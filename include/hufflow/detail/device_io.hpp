// Whole reads and writes on Boost.Iostreams devices: each moves every byte or throws, and none hangs.
#pragma once

#include <hufflow/error.hpp>

#include <boost/iostreams/detail/adapter/non_blocking_adapter.hpp>
#include <boost/iostreams/detail/streambuf/linked_streambuf.hpp>
#include <boost/iostreams/operations.hpp>

#include <chrono>
#include <cstddef>
#include <cstring>
#include <ios>
#include <span>
#include <streambuf>
#include <thread>
#include <type_traits>

namespace hufflow::detail {

namespace io = boost::iostreams;

/// What a filter in a chain is given as its device: Boost's buffer for the next component.
using chain_link = io::detail::linked_streambuf<char>;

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

/// The bytes that wait in a chain link. Boost drops them without a word if the device refuses them, and
/// repeats some after two short writes in a row, since it counts both from the start of its buffer.
/// Moving the rest back to the start after each short write keeps that count right.
class link_buffer {
public:
    explicit link_buffer(chain_link& link) : link_(link) {
        // A link that was closed and reused has no buffer until overflow() sets it up.
        if (first() == nullptr) (link.*&access::overflow)(std::char_traits<char>::eof());
        start_ = first();
    }

    /// Only a direct device, such as an array, is born at its end of file. Its buffer is the device itself.
    [[nodiscard]] std::size_t waiting() const {
        return link_.true_eof() ? 0 : static_cast<std::size_t>((link_.*&access::pptr)() - first());
    }

    void realign() {
        const std::size_t size = waiting();
        if (size == 0 || first() == start_) return;
        std::memmove(start_, first(), size);
        (link_.*&access::setp)(start_, (link_.*&access::epptr)());
        (link_.*&access::pbump)(static_cast<int>(size));
    }

private:
    struct access : std::streambuf {
        using std::streambuf::epptr, std::streambuf::pbase, std::streambuf::pbump, std::streambuf::pptr,
            std::streambuf::setp, std::streambuf::overflow;
    };

    [[nodiscard]] char* first() const { return (link_.*&access::pbase)(); }

    chain_link& link_;
    char* start_ = nullptr;
};

template <class Sink>
std::streamsize write_some(Sink& sink, const char* data, std::streamsize size) {
    return io::write(sink, data, size);
}

inline std::streamsize write_some(chain_link& link, const char* data, std::streamsize size) {
    link_buffer buffer(link);
    const std::streamsize taken = link.sputn(data, size);
    buffer.realign();
    return taken;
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
    link_buffer buffer(link);
    for (patience wait("the sink takes no more bytes"); buffer.waiting() != 0;) {
        const std::size_t before = buffer.waiting();
        const bool failed = link.pubsync() == -1;
        buffer.realign();
        if (failed) throw error(errc::io, "the sink failed");
        wait.record_attempt(buffer.waiting() < before);
    }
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
