// The public encoder and decoder, which add to the frame layer's a memory of their first error.
#include <hufflow/stream.hpp>

#include "frame/stream_decoder.hpp"
#include "frame/stream_encoder.hpp"

#include <exception>

namespace hufflow {
namespace frame {

template <class Stream>
class latched {
public:
    template <class Settings>
    explicit latched(const Settings& settings) : stream_(settings) {}

    template <class Result, class... Args>
    Result call(Result (Stream::*method)(Args...), Args... args) {
        if (failure_) std::rethrow_exception(failure_);
        try {
            return (stream_.*method)(args...);
        } catch (...) {
            failure_ = std::current_exception();
            stream_.drop_jobs();  // the threads must let go of the caller's buffers
            throw;
        }
    }

    void reset() noexcept {
        failure_ = nullptr;
        stream_.reset();
    }

    [[nodiscard]] Stream& stream() noexcept { return stream_; }
    [[nodiscard]] const Stream& stream() const noexcept { return stream_; }

private:
    Stream stream_;
    std::exception_ptr failure_;
};

}  // namespace frame

using frame::stream_decoder;
using frame::stream_encoder;

class encoder::impl : public frame::latched<stream_encoder> {
    using latched::latched;
};

encoder::encoder(const params& settings) : impl_(std::make_unique<impl>(settings)) {}
encoder::encoder(encoder&&) noexcept = default;
encoder& encoder::operator=(encoder&&) noexcept = default;
encoder::~encoder() = default;

void encoder::set(encoder_option option, std::uint64_t value) {
    impl_->stream().set(option, value);
}

void encoder::set_dictionary(const dictionary& shared) {
    reset();
    impl_->stream().set_dictionary(shared);
}

std::size_t encoder::write(std::span<const std::byte> in) {
    return impl_->call(&stream_encoder::write, in);
}

std::span<std::byte> encoder::prepare() {
    return impl_->call(&stream_encoder::prepare);
}

void encoder::commit(std::size_t size) {
    impl_->call(&stream_encoder::commit, size);
}

void encoder::flush() {
    impl_->call(&stream_encoder::flush);
}

void encoder::catch_up() {
    impl_->call(&stream_encoder::catch_up);
}

void encoder::finish() {
    impl_->call(&stream_encoder::finish);
}

std::span<const std::byte> encoder::output() {
    return impl_->call(&stream_encoder::output);
}

void encoder::consume(std::size_t size) {
    impl_->call(&stream_encoder::consume, size);
}

bool encoder::holds_data() const noexcept {
    return impl_->stream().holds_data();
}

std::uint64_t encoder::bytes_with(transform_kind transform) const noexcept {
    return impl_->stream().tally().bytes_with(transform);
}

void encoder::reset() noexcept {
    impl_->reset();
}

std::size_t encoder::compress(std::span<const std::byte> in, std::span<std::byte> out) {
    reset();
    return impl_->call(&stream_encoder::compress, in, out);
}

std::vector<std::byte> encoder::compress(std::span<const std::byte> in) {
    reset();
    return impl_->call(&stream_encoder::compress_to_vector, in);
}

std::size_t encoder::compress_message(std::span<const std::byte> in, std::span<std::byte> out) {
    reset();
    return impl_->stream().compress_message(in, out);
}

class decoder::impl : public frame::latched<stream_decoder> {
    using latched::latched;
};

decoder::decoder(const decompress_params& settings) : impl_(std::make_unique<impl>(settings)) {}
decoder::decoder(decoder&&) noexcept = default;
decoder& decoder::operator=(decoder&&) noexcept = default;
decoder::~decoder() = default;

void decoder::set(decoder_option option, std::uint64_t value) {
    impl_->stream().set(option, value);
}

void decoder::set_dictionary(const dictionary& shared) noexcept {
    reset();
    impl_->stream().set_dictionary(shared);
}

std::size_t decoder::write(std::span<const std::byte> in) {
    return write(in, {});
}

std::size_t decoder::write(std::span<const std::byte> in, std::span<std::byte> room) {
    return impl_->call(&stream_decoder::write, in, room);
}

std::span<std::byte> decoder::prepare() {
    return impl_->call(&stream_decoder::prepare);
}

void decoder::commit(std::size_t size) {
    commit(size, {});
}

void decoder::commit(std::size_t size, std::span<std::byte> room) {
    impl_->call(&stream_decoder::commit, size, room);
}

void decoder::flush() {
    impl_->call(&stream_decoder::flush);
}

void decoder::finish() {
    impl_->call(&stream_decoder::finish);
}

std::span<const std::byte> decoder::output() {
    return impl_->call(&stream_decoder::output);
}

void decoder::consume(std::size_t size) {
    impl_->call(&stream_decoder::consume, size);
}

bool decoder::at_flush_point() const noexcept {
    return impl_->stream().at_flush_point();
}

const summary& decoder::contents() const noexcept {
    return impl_->stream().contents();
}

std::uint64_t decoder::bytes_with(transform_kind transform) const noexcept {
    return impl_->stream().tally().bytes_with(transform);
}

void decoder::reset() noexcept {
    impl_->reset();
}

std::size_t decoder::decompress(std::span<const std::byte> in, std::span<std::byte> out) {
    reset();
    return impl_->call(&stream_decoder::decompress, in, out);
}

std::size_t decoder::decompress_message(std::span<const std::byte> in, std::span<std::byte> out) {
    reset();
    return impl_->stream().decompress_message(in, out);
}

}  // namespace hufflow
