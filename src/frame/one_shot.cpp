#include <hufflow/hufflow.hpp>

#include "frame/scanner.hpp"
#include "frame/stream_decoder.hpp"
#include "frame/stream_encoder.hpp"
#include "parallel/spares.hpp"
#include "pieces/message.hpp"

namespace hufflow {
namespace {

// Scratch memory is kept between calls. Once it is freed, malloc may give it back to the system, and faulting
// it in again takes longer than coding a block.
constexpr std::size_t max_kept_working_set = std::size_t{1} << 20;
constinit parallel::spares<frame::stream_encoder> encoders;
constinit parallel::spares<frame::stream_decoder> decoders;

const struct release_at_exit {
    ~release_at_exit() { release_scratch(); }
} releaser;

template <class Stream, class Settings, class Work>
void run_on(parallel::spares<Stream>& kept, const Settings& settings, const dictionary& shared, Work work) {
    auto stream = kept.take();
    if (!stream || !stream->adopt(settings)) stream = std::make_unique<Stream>(settings);
    stream->set_dictionary(shared);
    work(*stream);
    stream->stop_threads();
    stream->set_dictionary({});
    if (stream->working_set() <= max_kept_working_set) kept.keep(std::move(stream));
}

}  // namespace

std::string_view version() noexcept {
    return HUFFLOW_VERSION_TEXT;
}

std::size_t compress_bound(std::size_t size, const params& settings) {
    frame::validate(settings);
    return frame::frame_bound(size, settings.block_size);
}

std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const params& settings) {
    return compress(in, out, settings, {});
}

std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const params& settings,
                     const dictionary& shared) {
    std::size_t size = 0;
    run_on(encoders, settings, shared, [&](auto& stream) { size = stream.compress(in, out); });
    return size;
}

std::vector<std::byte> compress(std::span<const std::byte> in, const params& settings) {
    return compress(in, settings, dictionary());
}

std::vector<std::byte> compress(std::span<const std::byte> in, const params& settings,
                                const dictionary& shared) {
    std::vector<std::byte> out;
    run_on(encoders, settings, shared, [&](auto& stream) { out = stream.compress_to_vector(in); });
    return out;
}

std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out) {
    return decompress(in, out, {}, {});
}

std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out,
                       const decompress_params& settings) {
    return decompress(in, out, settings, {});
}

std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out,
                       const decompress_params& settings, const dictionary& shared) {
    std::size_t size = 0;
    run_on(decoders, settings, shared, [&](auto& stream) { size = stream.decompress(in, out); });
    return size;
}

std::vector<std::byte> decompress(std::span<const std::byte> in, const decompress_params& settings) {
    return decompress(in, settings, dictionary());
}

std::vector<std::byte> decompress(std::span<const std::byte> in, const decompress_params& settings,
                                  const dictionary& shared) {
    std::vector<std::byte> out;
    run_on(decoders, settings, shared, [&](auto& stream) { stream.decompress_onto(in, out); });
    return out;
}

std::size_t compress_message(std::span<const std::byte> in, std::span<std::byte> out,
                             const dictionary& shared, const params& settings) {
    std::size_t size = 0;
    run_on(encoders, settings, shared, [&](auto& stream) { size = stream.compress_message(in, out); });
    return size;
}

std::vector<std::byte> compress_message(std::span<const std::byte> in, const dictionary& shared,
                                        const params& settings) {
    std::vector<std::byte> out(std::min(in.size(), max_block_size) + max_message_overhead);
    out.resize(compress_message(in, out, shared, settings));
    out.shrink_to_fit();
    return out;
}

std::size_t decompress_message(std::span<const std::byte> in, std::span<std::byte> out,
                               const dictionary& shared) {
    std::size_t size = 0;
    run_on(decoders, decompress_params(), shared,
           [&](auto& stream) { size = stream.decompress_message(in, out); });
    return size;
}

std::vector<std::byte> decompress_message(std::span<const std::byte> in, const dictionary& shared) {
    std::vector<std::byte> out(decompressed_message_size(in));
    decompress_message(in, out, shared);
    return out;
}

std::size_t decompressed_message_size(std::span<const std::byte> in) {
    return pieces::original_size_of(in);
}

std::uint64_t decompressed_size(std::span<const std::byte> in) {
    frame::source input(in);
    return frame::survey(input).original_size;
}

void release_scratch() noexcept {
    encoders.clear();
    decoders.clear();
}

}  // namespace hufflow
