#include <hufflow/hufflow.h>
#include <hufflow/stream.hpp>

#include <algorithm>
#include <cstring>
#include <memory>

#include "c/boundary.hpp"

namespace hufflow::c {

/// Runs an encoder or a decoder between the caller's two buffers.
template <class Codec>
class stream {
public:
    template <class Params>
    explicit stream(const Params* given) : codec_(from_c(given)) {}

    /// Returns false if the output buffer filled first.
    bool advance(hufflow_buffers& buffers, hufflow_action action) {
        if (action != HUFFLOW_CONTINUE && action != HUFFLOW_FLUSH && action != HUFFLOW_FINISH) {
            throw error(errc::bad_parameter, "the action is unknown");
        }
        for (;;) {
            if (!give_output(buffers)) return false;
            if (buffers.in_size == 0) break;
            take_input(buffers);
        }
        if (finished_ || action == HUFFLOW_CONTINUE) return true;
        finished_ = action == HUFFLOW_FINISH;
        finished_ ? codec_.finish() : codec_.flush();
        return give_output(buffers);
    }

    using one_shot = std::size_t (Codec::*)(std::span<const std::byte>, std::span<std::byte>);

    std::size_t run(one_shot call, std::span<const std::byte> in, std::span<std::byte> out) {
        finished_ = false;  // the call resets the codec
        const std::size_t size = (codec_.*call)(in, out);
        codec_.reset();
        return size;
    }

    Codec& codec() noexcept { return codec_; }

    void reset() noexcept {
        codec_.reset();
        finished_ = false;
    }

private:
    void take_input(hufflow_buffers& buffers) {
        const auto in = input_buffer(buffers.in, buffers.in_size);
        const auto rest = in.subspan(codec_.write(in));
        buffers.in = rest.data();
        buffers.in_size = rest.size();
    }

    bool give_output(hufflow_buffers& buffers) {
        auto room = output_buffer(buffers.out, buffers.out_size);
        for (auto ready = codec_.output(); !ready.empty(); ready = codec_.output()) {
            if (room.empty()) return false;
            const std::size_t count = std::min(ready.size(), room.size());
            std::memcpy(room.data(), ready.data(), count);
            codec_.consume(count);
            room = room.subspan(count);
            buffers.out = room.data();
            buffers.out_size = room.size();
        }
        return true;
    }

    Codec codec_;
    bool finished_ = false;
};

namespace {

template <class Handle>
hufflow_status set_dictionary(Handle* handle, const hufflow_dictionary* given) noexcept {
    return guarded([&] {
        required(handle).reset();
        handle->codec().set_dictionary(from_c(given));
    });
}

template <class Handle>
hufflow_status run(Handle* handle, typename Handle::one_shot call, const void* in, std::size_t in_size,
                   void* out, std::size_t out_capacity, std::size_t* out_size) noexcept {
    return convert(in, in_size, out, out_capacity, out_size,
                   [&](auto from, auto to) { return required(handle).run(call, from, to); });
}

template <class Handle>
hufflow_status advance(Handle* handle, hufflow_buffers* buffers, hufflow_action action) noexcept {
    bool output_full = false;
    const hufflow_status status =
        guarded([&] { output_full = !required(handle).advance(required(buffers), action); });
    return output_full ? HUFFLOW_MORE_OUTPUT : status;
}

}  // namespace
}  // namespace hufflow::c

struct hufflow_encoder : hufflow::c::stream<hufflow::encoder> {
    using stream::stream;
};

hufflow_status hufflow_encoder_create(hufflow_encoder** encoder, const hufflow_params* params) {
    return hufflow::c::create(encoder, [&] { return params; });
}

hufflow_status hufflow_encoder_set(hufflow_encoder* encoder, int option, uint64_t value) {
    return hufflow::c::guarded([&] {
        hufflow::c::required(encoder).codec().set(static_cast<hufflow::encoder_option>(option), value);
    });
}

hufflow_status hufflow_encoder_set_dictionary(hufflow_encoder* encoder,
                                              const hufflow_dictionary* dictionary) {
    return hufflow::c::set_dictionary(encoder, dictionary);
}

hufflow_status hufflow_encode(hufflow_encoder* encoder, hufflow_buffers* buffers, hufflow_action action) {
    return hufflow::c::advance(encoder, buffers, action);
}

hufflow_status hufflow_encoder_compress(hufflow_encoder* encoder, const void* in, size_t in_size, void* out,
                                        size_t out_capacity, size_t* out_size) {
    return hufflow::c::run(encoder, &hufflow::encoder::compress, in, in_size, out, out_capacity, out_size);
}

hufflow_status hufflow_encoder_compress_message(hufflow_encoder* encoder, const void* in, size_t in_size,
                                                void* out, size_t out_capacity, size_t* out_size) {
    return hufflow::c::run(encoder, &hufflow::encoder::compress_message, in, in_size, out, out_capacity,
                           out_size);
}

void hufflow_encoder_reset(hufflow_encoder* encoder) {
    if (encoder != nullptr) encoder->reset();
}

void hufflow_encoder_destroy(hufflow_encoder* encoder) {
    delete encoder;
}

struct hufflow_decoder : hufflow::c::stream<hufflow::decoder> {
    using stream::stream;
};

hufflow_status hufflow_decoder_create(hufflow_decoder** decoder, const hufflow_decompress_params* params) {
    return hufflow::c::create(decoder, [&] { return params; });
}

hufflow_status hufflow_decoder_set(hufflow_decoder* decoder, int option, uint64_t value) {
    return hufflow::c::guarded([&] {
        hufflow::c::required(decoder).codec().set(static_cast<hufflow::decoder_option>(option), value);
    });
}

hufflow_status hufflow_decoder_set_dictionary(hufflow_decoder* decoder,
                                              const hufflow_dictionary* dictionary) {
    return hufflow::c::set_dictionary(decoder, dictionary);
}

hufflow_status hufflow_decode(hufflow_decoder* decoder, hufflow_buffers* buffers, hufflow_action action) {
    return hufflow::c::advance(decoder, buffers, action);
}

hufflow_status hufflow_decoder_decompress(hufflow_decoder* decoder, const void* in, size_t in_size, void* out,
                                          size_t out_capacity, size_t* out_size) {
    return hufflow::c::run(decoder, &hufflow::decoder::decompress, in, in_size, out, out_capacity, out_size);
}

hufflow_status hufflow_decoder_decompress_message(hufflow_decoder* decoder, const void* in, size_t in_size,
                                                  void* out, size_t out_capacity, size_t* out_size) {
    return hufflow::c::run(decoder, &hufflow::decoder::decompress_message, in, in_size, out, out_capacity,
                           out_size);
}

void hufflow_decoder_reset(hufflow_decoder* decoder) {
    if (decoder != nullptr) decoder->reset();
}

void hufflow_decoder_destroy(hufflow_decoder* decoder) {
    delete decoder;
}
