// Boost.Iostreams filters for programs in C++14 or C++17: Boost's `symmetric_filter` around the C interface.
// In a chain they behave as gzip's filters do, which are made the same way. docs/library.md compares them
// with those of filter.hpp.
#pragma once

#include <hufflow/hufflow.h>

#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/detail/adapter/non_blocking_adapter.hpp>
#include <boost/iostreams/filter/symmetric.hpp>
#include <boost/iostreams/pipeline.hpp>
#include <boost/iostreams/write.hpp>

#include <cstddef>
#include <exception>
#include <ios>
#include <memory>
#include <type_traits>

// NOLINTBEGIN(modernize-concat-nested-namespaces): this header is C++14.
namespace hufflow {
namespace cxx14 {

constexpr std::streamsize default_filter_buffer_size = 64 << 10;

/// A failure of the C interface, with its message.
class error : public std::ios_base::failure {
public:
    explicit error(hufflow_status status) : failure(hufflow_last_error()), status_(status) {}
    hufflow_status status() const noexcept { return status_; }

private:
    hufflow_status status_;
};

namespace detail {

namespace io = boost::iostreams;

inline hufflow_status checked(hufflow_status status) {
    if (status < 0) throw error(status);
    return status;
}

/// An encoder or a decoder, as a SymmetricFilter. All copies of a filter share one.
template <class Handle, hufflow_status (*Advance)(Handle*, hufflow_buffers*, hufflow_action),
          void (*Reset)(Handle*)>
struct c_stream {
    using char_type = char;

    explicit c_stream(const std::shared_ptr<Handle>& created) : handle(created) {}

    bool filter(const char*& in, const char* in_end, char*& out, const char* out_end, bool is_last) {
        hufflow_buffers buffers{in, static_cast<std::size_t>(in_end - in), out,
                                static_cast<std::size_t>(out_end - out)};
        const hufflow_status status =
            checked(Advance(handle.get(), &buffers, is_last ? ending : HUFFLOW_CONTINUE));
        in = in_end - buffers.in_size;
        out = static_cast<char*>(buffers.out);
        return !is_last || status == HUFFLOW_MORE_OUTPUT;
    }

    void close() {
        Reset(handle.get());
        ending = HUFFLOW_FINISH;
        is_writing = false;
        first_error = nullptr;
    }

    std::shared_ptr<Handle> handle;
    hufflow_action ending = HUFFLOW_FINISH;
    bool is_writing = false;
    std::exception_ptr first_error;
};

/// Takes everything or throws. Boost would spin for ever on a sink that takes nothing.
template <class Sink>
struct whole_sink {
    using char_type = char;
    using category = io::sink_tag;

    std::streamsize write(const char* data, std::streamsize size) {
        constexpr int most_stalls = 1000;
        int stalls = 0;
        for (std::streamsize done = 0; done < size;) {
            const std::streamsize taken = io::write_if(sink, data + done, size - done);
            stalls = taken == 0 ? stalls + 1 : 0;
            if (taken < 0 || stalls > most_stalls)
                throw std::ios_base::failure("the sink takes no more bytes");
            done += taken;
        }
        return size;
    }

    Sink& sink;
};

template <class Sink>
whole_sink<Sink> whole(Sink& sink) {
    return {sink};
}

template <class Sink>
whole_sink<Sink> whole(io::non_blocking_adapter<Sink>& adapter) {
    return {adapter.device_};
}

/// Keeps the first error until it is closed. Boost swallows exceptions when it flushes, and then offers the
/// same bytes again, which would make a sound frame of the wrong data.
template <class Stream>
class latching_filter {
public:
    using char_type = char;
    struct category : io::dual_use,
                      io::filter_tag,
                      io::multichar_tag,
                      io::closable_tag,
                      io::optimally_buffered_tag {};

    std::streamsize optimal_buffer_size() const { return buffer_size_; }

    template <class Source>
    std::streamsize read(Source& source, char* data, std::streamsize size) {
        return latching([&] { return filter_.read(source, data, size); });
    }

    template <class Sink>
    std::streamsize write(Sink& sink, const char* data, std::streamsize size) {
        stream().is_writing = true;
        auto out = whole(sink);
        return latching([&] { return filter_.write(out, data, size); });
    }

    template <class Device>
    void close(Device& device, std::ios_base::openmode side) {
        if (side == std::ios_base::in && stream().is_writing)
            return;  // Boost may close both sides, input first
        const std::exception_ptr failure = stream().first_error;
        auto out = whole(device);
        filter_.close(out, failure ? std::ios_base::in : side);
        if (failure && side == std::ios_base::out) std::rethrow_exception(failure);
    }

protected:
    template <class Handle>
    latching_filter(const std::shared_ptr<Handle>& handle, std::streamsize buffer_size)
        : buffer_size_(buffer_size > 0 ? buffer_size : 1), filter_(buffer_size_, handle) {}

    Stream& stream() { return filter_.filter(); }

private:
    template <class Operation>
    std::streamsize latching(const Operation& operation) {
        if (stream().first_error) std::rethrow_exception(stream().first_error);
        try {
            return operation();
        } catch (...) {
            stream().first_error = std::current_exception();
            throw;
        }
    }

    std::streamsize buffer_size_;
    io::symmetric_filter<Stream> filter_;
};

template <class Handle, class Params>
std::shared_ptr<Handle> created(hufflow_status (*create)(Handle**, const Params*), void (*destroy)(Handle*),
                                const Params& settings) {
    Handle* handle = nullptr;
    checked(create(&handle, &settings));
    return {handle, destroy};
}

using encoding_filter = latching_filter<c_stream<hufflow_encoder, hufflow_encode, hufflow_encoder_reset>>;
using decoding_filter = latching_filter<c_stream<hufflow_decoder, hufflow_decode, hufflow_decoder_reset>>;

}  // namespace detail

/// Compresses what is written to it, or read through it. Each use up to a close makes one frame.
class compressor : public detail::encoding_filter {
public:
    compressor() : compressor(hufflow_default_params()) {}
    explicit compressor(const hufflow_params& settings,
                        std::streamsize buffer_size = default_filter_buffer_size)
        : latching_filter(detail::created(hufflow_encoder_create, hufflow_encoder_destroy, settings),
                          buffer_size) {}

    /// As `hufflow_encoder_set`.
    compressor& set(hufflow_encoder_option option, uint64_t value) {
        detail::checked(hufflow_encoder_set(stream().handle.get(), option, value));
        return *this;
    }

    /// Withholds the current frame's end record, so that a reader cannot take a part for the whole.
    void abandon() { stream().ending = HUFFLOW_FLUSH; }
};
BOOST_IOSTREAMS_PIPABLE(compressor, 0)

/// Restores every frame that is read through it, or written to it. Empty or cut input is an error.
class decompressor : public detail::decoding_filter {
public:
    decompressor() : decompressor(hufflow_default_decompress_params()) {}
    explicit decompressor(const hufflow_decompress_params& settings,
                          std::streamsize buffer_size = default_filter_buffer_size)
        : latching_filter(detail::created(hufflow_decoder_create, hufflow_decoder_destroy, settings),
                          buffer_size) {}
};
BOOST_IOSTREAMS_PIPABLE(decompressor, 0)

}  // namespace cxx14
}  // namespace hufflow
// NOLINTEND(modernize-concat-nested-namespaces)
