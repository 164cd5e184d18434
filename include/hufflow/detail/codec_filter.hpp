// Runs an encoder or a decoder as a dual-use filter.
#pragma once

#include <hufflow/detail/device_io.hpp>
#include <hufflow/detail/filter_stream.hpp>
#include <hufflow/detail/live_source.hpp>
#include <hufflow/error.hpp>

#include <boost/core/ref.hpp>
#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/positioning.hpp>

#include <cstddef>
#include <ios>
#include <memory>
#include <span>

namespace hufflow::detail {

struct codec_filter_tag : io::dual_use,
                          io::filter_tag,
                          io::multichar_tag,
                          io::closable_tag,
                          io::flushable_tag,
                          io::optimally_buffered_tag {};

/// A write to this is a flush to `sink`. It reaches a filter through an adapter that passes on only writes.
template <class Sink>
struct flush_request {
    Sink& sink;
    bool holds_nothing = false;
};

template <class Codec, class Settings>
class codec_filter {
    using stream_type = filter_stream<Codec, Settings>;

public:
    using char_type = char;
    /// `random_access` makes Boost call seek(), and leaves the mode as it is.
    struct category : codec_filter_tag, io::detail::random_access {};

    /// Boost takes filters by value, so a copy carries on a stream that has started. Otherwise it has the
    /// same settings and a stream of its own.
    codec_filter(const codec_filter& other)
        : stream_(other.stream_->has_started() ? other.stream_ : other.fresh_stream()),
          buffer_size_(other.buffer_size_) {}
    codec_filter& operator=(const codec_filter& other) { return *this = codec_filter(other); }
    codec_filter(codec_filter&&) noexcept = default;
    codec_filter& operator=(codec_filter&&) noexcept = default;
    ~codec_filter() = default;

    [[nodiscard]] std::streamsize optimal_buffer_size() const { return buffer_size_; }

    template <class Source>
    std::streamsize read(Source& source, char* data, std::streamsize size) {
        const auto room = std::as_writable_bytes(std::span(data, static_cast<std::size_t>(size)));
        return stream().read(unwrapped(source), room, leads_to_link<Source> && size == buffer_size_);
    }

    /// Takes everything or throws, because Boost's buffer mishandles short writes.
    template <class Sink>
    std::streamsize write(Sink& sink, const char* data, std::streamsize size) {
        stream().write(sink, std::as_bytes(std::span(data, static_cast<std::size_t>(size))));
        return size;
    }

    template <class Sink>
    std::streamsize write(flush_request<Sink>& request, const char* /*data*/, std::streamsize /*size*/) {
        request.holds_nothing = flush(request.sink);
        return 0;
    }

    /// Serves `tellg` and `tellp`, and moves nowhere.
    template <class Device>
    std::streampos seek(Device& /*device*/, io::stream_offset distance, std::ios_base::seekdir from) {
        return io::offset_to_position(stream().seek(distance, from));
    }

    /// Returns false while written bytes are held back.
    template <class Device>
    bool flush([[maybe_unused]] Device& device) {
        if constexpr (is_writable<Device>) {
            if (stream_->is_writing()) return stream_->flush(device);
        }
        return true;
    }

    /// A composite's own flush() goes into a copy of its second filter, where the bytes would be lost.
    template <class Filter, class Device, class Mode>
    requires(!boost::is_reference_wrapper<Filter>::value) bool flush(
        io::detail::composite_device<Filter, Device, Mode>& /*copy*/) {
        return !stream_->is_writing();
    }

    /// On output, writes the rest and throws the stream's first error. Leaves the filter fresh in any case.
    template <class Device>
    void close([[maybe_unused]] Device& device, std::ios_base::openmode side) {
        stream_type& closing = stream();
        // Boost may close both sides, input first.
        if (side == std::ios_base::in && closing.is_writing()) return;
        try {
            if constexpr (is_writable<Device>) {
                if (side == std::ios_base::out) closing.write_ending(device);
            }
        } catch (...) {
            closing.restart();
            throw;
        }
        closing.restart();
    }

protected:
    codec_filter(const Settings& settings, std::streamsize buffer_size)
        : stream_(std::make_shared<stream_type>(settings, lineage())), buffer_size_(buffer_size) {
        stream_->codec();  // so that a bad parameter is thrown where it was given
        if (buffer_size < 0) throw error(errc::bad_parameter, "the buffer size is negative");
    }

    /// Copies that shared a stream part once it has been closed.
    stream_type& stream() {
        if (!stream_->has_started() && stream_.use_count() > 1) stream_ = fresh_stream();
        return *stream_;
    }

private:
    [[nodiscard]] std::shared_ptr<stream_type> fresh_stream() const {
        return std::make_shared<stream_type>(stream_->settings(), stream_->origin().descendant());
    }

    std::shared_ptr<stream_type> stream_;
    std::streamsize buffer_size_;
};

}  // namespace hufflow::detail
