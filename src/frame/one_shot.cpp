#include <hufflow/hufflow.hpp>

#include "frame/scanner.hpp"
#include "frame/stream_decoder.hpp"
#include "frame/stream_encoder.hpp"

namespace hufflow {

std::string_view version() noexcept {
    return HUFFLOW_VERSION_TEXT;
}

std::size_t compress_bound(std::size_t size, const params& settings) {
    frame::validate(settings);
    const std::size_t blocks = size == 0 ? 0 : (size - 1) / settings.block_size + 1;
    const std::size_t overhead =
        (blocks + 1) * frame::header_size + frame::end_record_bound(size, settings.block_size);
    if (size + overhead < size) throw error(errc::bad_parameter, "the input is too large for one buffer");
    return size + overhead;
}

std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const params& settings) {
    return frame::stream_encoder(settings).compress(in, out);
}

std::vector<std::byte> compress(std::span<const std::byte> in, const params& settings) {
    std::vector<std::byte> out;
    out.reserve(compress_bound(in.size(), settings));
    frame::stream_encoder(settings).compress_onto(in, out);
    if (out.size() < out.capacity() / 2) out.shrink_to_fit();
    return out;
}

std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out) {
    return decompress(in, out, {});
}

std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out,
                       const decompress_params& settings) {
    return frame::stream_decoder(settings).decompress(in, out);
}

std::vector<std::byte> decompress(std::span<const std::byte> in, const decompress_params& settings) {
    std::vector<std::byte> out;
    frame::stream_decoder(settings).decompress_onto(in, out);
    return out;
}

std::uint64_t decompressed_size(std::span<const std::byte> in) {
    frame::source input(in);
    return frame::survey(input).original_size;
}

}  // namespace hufflow
