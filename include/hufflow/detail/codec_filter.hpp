// Runs an encoder or a decoder as a dual-use filter.
#pragma once

#include <hufflow/detail/device_io.hpp>
#include <hufflow/stream.hpp>

#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/detail/counted_array.hpp>
#include <boost/iostreams/positioning.hpp>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <exception>
#include <ios>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

namespace hufflow::detail {

struct codec_filter_tag : io::dual_use,
                          io::filter_tag,
                          io::multichar_tag,
                          io::closable_tag,
                          io::flushable_tag,
                          io::optimally_buffered_tag {};

template <class Codec, class Params>
class codec_filter {
public:
    using char_type = char;
    /// `random_access` makes Boost call seek(), and leaves the mode as it is.
    struct category : codec_filter_tag, io::detail::random_access {};

    /// A copy has the same settings, and a stream of its own that has not begun.
    codec_filter(const codec_filter& other) : params_(other.params_), buffer_size_(other.buffer_size_) {}
    codec_filter& operator=(const codec_filter& other) { return *this = codec_filter(other); }
    codec_filter(codec_filter&&) noexcept = default;
    codec_filter& operator=(codec_filter&&) noexcept = default;
    ~codec_filter() = default;

    [[nodiscard]] std::streamsize optimal_buffer_size() const { return buffer_size_; }

    /// Returns as soon as it has any bytes, and 0 only if the source did.
    template <class Source>
    std::streamsize read(Source& source, char* data, std::streamsize size) {
        // `invert` serves its writes by reading from this source, and leaves the rest to `close`.
        if (std::is_same_v<Source, io::detail::counted_array_source<char>>) stream_.writing = true;
        return latching_errors([&]() -> std::streamsize {
            const auto room = std::as_writable_bytes(std::span(data, static_cast<std::size_t>(size)));
            const std::span<const std::byte> ready = next_output(unwrapped(source), room);
            if (ready.empty()) return stream_.source_ended ? -1 : 0;
            const std::size_t count = std::min(ready.size(), room.size());
            if (ready.data() != room.data()) std::memcpy(data, ready.data(), count);
            codec().consume(count);
            stream_.position += static_cast<io::stream_offset>(count);
            return static_cast<std::streamsize>(count);
        });
    }

    /// Takes everything or throws, because Boost's buffer mishandles short writes.
    template <class Sink>
    std::streamsize write(Sink& sink, const char* data, std::streamsize size) {
        stream_.writing = true;
        latching_errors([&] {
            for (auto rest = std::as_bytes(std::span(data, static_cast<std::size_t>(size))); !rest.empty();) {
                rest = rest.subspan(codec().write(rest));
                drain(sink);
            }
        });
        stream_.position += size;
        return size;
    }

    /// Serves `tellg` and `tellp`, and moves nowhere.
    template <class Device>
    std::streampos seek(Device& /*device*/, io::stream_offset distance, std::ios_base::seekdir from) {
        if (from != std::ios_base::end && distance == (from == std::ios_base::cur ? 0 : stream_.position)) {
            return io::offset_to_position(stream_.position);
        }
        // Boost has dropped what it read ahead, so reading on would leave a hole.
        if (!stream_.writing && stream_.position != 0) {
            latching_errors([] { throw error(errc::bad_parameter, "only seekable_decompressor can seek"); });
        }
        return -1;
    }

    /// Returns false while written bytes are held back.
    template <class Device>
    bool flush(Device& device) {
        if constexpr (is_writable<Device>) {
            if (!stream_.writing) return true;
            return latching_errors([&] {
                codec().flush();
                drain(device);
                deliver_to(device);
                return !holds_data();
            });
        }
        return true;
    }

    /// Two composed filters flush the first into a copy of the second, where the bytes would be lost.
    template <class Filter, class Device, class Mode>
    bool flush(io::detail::composite_device<Filter, Device, Mode>& /*copy*/) {
        return !stream_.writing;
    }

    /// On output, writes the rest and throws the stream's first error. Leaves the filter fresh in any case.
    template <class Device>
    void close(Device& device, std::ios_base::openmode side) {
        // Boost may close both sides, input first.
        if (side == std::ios_base::in && stream_.writing) return;
        try {
            if constexpr (is_writable<Device>) {
                if (side == std::ios_base::out) write_ending(device);
            }
        } catch (...) {
            restart();
            throw;
        }
        restart();
    }

protected:
    /// Builds the codec at once, so that a bad parameter is thrown where it was given.
    codec_filter(const Params& settings, std::streamsize buffer_size)
        : params_(settings), buffer_size_(buffer_size), codec_(std::in_place, settings) {
        if (buffer_size < 0) throw error(errc::bad_parameter, "the buffer size is negative");
    }

    Codec& codec() { return codec_ ? *codec_ : codec_.emplace(params_); }

private:
    struct stream_state {
        bool writing = false;
        bool source_ended = false;
        io::stream_offset position = 0;  // bytes read from the filter, or written to it
        std::exception_ptr first_error;
    };

    bool holds_data() {
        if constexpr (requires(Codec any) { any.holds_data(); }) return codec().holds_data();
        return false;
    }

    /// Boost swallows exceptions when it flushes, and then offers the same bytes again.
    template <class Operation>
    auto latching_errors(const Operation& operation) {
        if (stream_.first_error) std::rethrow_exception(stream_.first_error);
        try {
            return operation();
        } catch (...) {
            stream_.first_error = std::current_exception();
            throw;
        }
    }

    /// Gives the codec more input, and returns the source's count. A decoder takes the bytes where they lie
    /// if it can, and may restore a block straight into `room`.
    template <class Source>
    std::streamsize feed(Source& source, std::span<std::byte> room) {
        constexpr bool decodes = std::is_same_v<Codec, decoder>;
        if constexpr (decodes) {
            const auto take = [&](std::span<const std::byte> in) { return codec().write(in, room); };
            if (const auto count = read_in_place(source, take)) return *count;
        }
        const std::streamsize count = read_some(source, codec().prepare());
        if (count <= 0) return count;
        if constexpr (decodes) {
            codec().commit(static_cast<std::size_t>(count), room);
        } else {
            codec().commit(static_cast<std::size_t>(count));
        }
        return count;
    }

    /// Empty at the end, or when the source has nothing for now.
    template <class Source>
    std::span<const std::byte> next_output(Source& source, std::span<std::byte> room) {
        for (;;) {
            const std::span<const std::byte> ready = codec().output();
            if (!ready.empty() || stream_.source_ended) return ready;
            const std::streamsize count = feed(source, room);
            if (count < 0) {
                stream_.source_ended = true;
                codec().finish();
            } else if (count == 0) {
                codec().flush();
                return codec().output();
            }
        }
    }

    /// A destructor swallows the exception, so a standard stream gets a mark that its owner can find.
    template <class Sink, class Operation>
    static void using_sink(Sink& sink, const Operation& operation) {
        try {
            operation(unwrapped(sink));
        } catch (...) {
            mark_bad(unwrapped(sink));
            throw;
        }
    }

    template <class Sink>
    static void deliver_to(Sink& sink) {
        using_sink(sink, [](auto& device) { deliver(device); });
    }

    template <class Sink>
    void drain(Sink& sink) {
        for (auto ready = codec().output(); !ready.empty(); ready = codec().output()) {
            using_sink(sink, [&](auto& device) { write_all(device, ready); });
            codec().consume(ready.size());
        }
    }

    template <class Sink>
    void write_ending(Sink& sink) {
        latching_errors([&] {
            codec().finish();
            drain(sink);
            deliver_to(sink);
        });
    }

    void restart() noexcept {
        stream_ = {};
        if (codec_) codec_->reset();
    }

    Params params_;
    std::streamsize buffer_size_;
    std::optional<Codec> codec_;
    stream_state stream_;
};

}  // namespace hufflow::detail
