// The library's one-shot calls cannot be interrupted, so long work goes through a stream, for the same bytes.
#include "python/core/arguments.hpp"
#include "python/core/buffers.hpp"
#include "python/core/gil.hpp"
#include "python/core/module.hpp"

#include <algorithm>
#include <utility>

namespace hufflow::python {
namespace {

// Each is a fraction of a second's work.
constexpr std::size_t max_quick_restore = std::size_t{64} << 20;
std::size_t max_quick_input(int level) {
    return level <= 6 ? std::size_t{16} << 20 : std::size_t{1} << 20;
}

std::size_t compress_in_steps(std::span<const std::byte> in, std::span<std::byte> out,
                              const bindings::settings& settings, without_gil& unlocked) {
    encoder codec = settings.make_encoder();
    std::size_t size = 0;
    for (bool has_ended = false; !has_ended;) {
        in = in.subspan(codec.write(in));
        has_ended = in.empty();
        if (has_ended) codec.finish();
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            check_output_size(size + ready.size(), out.size());
            std::ranges::copy(ready, &out[size]);
            size += ready.size();
            codec.consume(ready.size());
            unlocked.allow_interrupt();
        }
    }
    return size;
}

std::size_t restore_in_steps(std::span<const std::byte> in, std::span<std::byte> out,
                             restore_settings settings, without_gil& unlocked) {
    settings.basic.max_output_size = out.size();  // the input may have changed since it was measured
    decoder codec = settings.make_decoder();
    std::size_t size = 0;
    for (bool has_ended = false; !has_ended;) {
        in = in.subspan(codec.write(in, out.subspan(size)));
        has_ended = in.empty();
        if (has_ended) codec.finish();
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            if (ready.data() != &out[size]) std::ranges::copy(ready, &out[size]);
            size += ready.size();
            codec.consume(ready.size());
            unlocked.allow_interrupt();
        }
    }
    return size;
}

std::uint64_t original_size(std::span<const std::byte> in, std::uint64_t limit) {
    const without_gil unlocked(in.size() / 1024);  // only the headers are read
    const std::uint64_t size = decompressed_size(in);
    check_output_size(size, limit);
    return size;
}

std::size_t restore(std::span<const std::byte> in, std::span<std::byte> out,
                    const restore_settings& settings) {
    without_gil unlocked(out.size());
    return out.size() <= max_quick_restore ? decompress(in, out, settings.basic, settings.shared)
                                           : restore_in_steps(in, out, settings, unlocked);
}

nb::bytes compress_buffer(nb::handle data, const bindings::settings& given) {
    bindings::settings settings = given;
    const input source(data);
    if (!settings.has_hints()) source.describe(settings);
    const auto in = source.bytes();
    new_bytes result(settings.bound(in.size()));
    std::size_t size = 0;
    {
        without_gil unlocked(in.size());
        size = in.size() <= max_quick_input(settings.basic.level)
                   ? bindings::compress(in, result.room(), settings)
                   : compress_in_steps(in, result.room(), settings, unlocked);
    }
    return std::move(result).finish(size);
}

nb::bytes decompress_buffer(const restore_settings& settings, nb::handle data) {
    const input source(data);
    new_bytes result(original_size(source.bytes(), settings.basic.max_output_size));
    const std::size_t size = restore(source.bytes(), result.room(), settings);
    return std::move(result).finish(size);
}

std::size_t decompress_into(const restore_settings& settings, nb::handle data, nb::handle out) {
    const input source(data);
    const output target(out, source.bytes());
    const std::uint64_t limit =
        std::min<std::uint64_t>(settings.basic.max_output_size, target.bytes().size());
    const auto size = static_cast<std::size_t>(original_size(source.bytes(), limit));
    return restore(source.bytes(), target.bytes().first(size), settings);
}

}  // namespace

void define_one_shot_calls(nb::module_& scope) {
    define_compressing(
        scope, "compress", compress_buffer,
        "Return one frame. Unless a hint is given, an array's item size and shape are the hints.", "data"_a);
    define_restoring(scope, "decompress", decompress_buffer, "Return the content of every frame.", "data"_a);
    define_restoring(scope, "decompress_into", decompress_into,
                     "Restore every frame at the start of a writable buffer, and return the number of bytes.",
                     "data"_a, "out"_a);
    scope.def(
        "decompressed_size", [](nb::handle data) { return original_size(input(data).bytes(), UINT64_MAX); },
        "data"_a, "Return the size of the content, without decoding it.");
}

}  // namespace hufflow::python
