#include <hufflow/hufflow.h>
#include <hufflow/hufflow.hpp>

#include "c/boundary.hpp"

namespace c = hufflow::c;

size_t hufflow_compress_bound(size_t in_size, const hufflow_params* params) {
    size_t bound = 0;
    c::guarded([&] { bound = hufflow::compress_bound(in_size, c::from_c(params)); });
    return bound;
}

hufflow_status hufflow_compress(const void* in, size_t in_size, void* out, size_t out_capacity,
                                size_t* out_size, const hufflow_params* params) {
    return c::convert(in, in_size, out, out_capacity, out_size,
                      [&](auto from, auto to) { return hufflow::compress(from, to, c::from_c(params)); });
}

hufflow_status hufflow_decompress(const void* in, size_t in_size, void* out, size_t out_capacity,
                                  size_t* out_size, const hufflow_decompress_params* params) {
    return c::convert(in, in_size, out, out_capacity, out_size,
                      [&](auto from, auto to) { return hufflow::decompress(from, to, c::from_c(params)); });
}

hufflow_status hufflow_decompressed_size(const void* in, size_t in_size, uint64_t* size) {
    return c::guarded([&] {
        uint64_t& result = c::required(size);
        result = hufflow::decompressed_size(c::input_buffer(in, in_size));
    });
}

hufflow_status hufflow_compress_message(const void* in, size_t in_size, void* out, size_t out_capacity,
                                        size_t* out_size, const hufflow_dictionary* dictionary,
                                        const hufflow_params* params) {
    static_assert(HUFFLOW_MAX_MESSAGE_OVERHEAD == hufflow::max_message_overhead);
    return c::convert(in, in_size, out, out_capacity, out_size, [&](auto from, auto to) {
        return hufflow::compress_message(from, to, c::from_c(dictionary), c::from_c(params));
    });
}

hufflow_status hufflow_decompress_message(const void* in, size_t in_size, void* out, size_t out_capacity,
                                          size_t* out_size, const hufflow_dictionary* dictionary) {
    return c::convert(in, in_size, out, out_capacity, out_size, [&](auto from, auto to) {
        return hufflow::decompress_message(from, to, c::from_c(dictionary));
    });
}

hufflow_status hufflow_decompressed_message_size(const void* in, size_t in_size, size_t* size) {
    return c::guarded([&] {
        size_t& result = c::required(size);
        result = hufflow::decompressed_message_size(c::input_buffer(in, in_size));
    });
}

void hufflow_release_scratch() {
    hufflow::release_scratch();
}
