// huffman_compress and huffman_uncompress, which size and allocate their own results.
#include <hufflow/hufflow.h>
#include <hufflow/hufflow.hpp>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <new>
#include <utility>

#include "c/boundary.hpp"

namespace hufflow::c {
namespace {

constexpr std::size_t max_result_size = std::numeric_limits<int>::max();

/// Memory from malloc that is freed unless it is handed to the caller.
class result_buffer {
public:
    result_buffer() = default;
    result_buffer(const result_buffer&) = delete;
    result_buffer& operator=(const result_buffer&) = delete;
    ~result_buffer() { std::free(data_); }

    /// Keeps the contents. Room for one byte at least, since realloc frees what it shrinks to nothing.
    std::span<std::byte> resize(std::size_t size) {
        void* moved = std::realloc(data_, std::max<std::size_t>(size, 1));
        if (moved == nullptr) throw std::bad_alloc();
        data_ = moved;
        return {static_cast<std::byte*>(data_), size};
    }

    int hand_over(std::size_t size, unsigned char*& receiver) {
        resize(size);
        receiver = static_cast<unsigned char*>(std::exchange(data_, nullptr));
        return static_cast<int>(size);
    }

private:
    void* data_ = nullptr;
};

int compress_to_malloc(std::span<const std::byte> original, unsigned char*& compressed) {
    result_buffer result;
    const auto room = result.resize(std::min(compress_bound(original.size()), max_result_size));
    return result.hand_over(compress(original, room), compressed);
}

/// The decoder asks for exactly the bytes that it needs, so this never reads past a sound frame.
int decompress_to_malloc(const unsigned char* compressed, unsigned char*& original) {
    decoder frame({.max_output_size = max_result_size});
    result_buffer result;
    std::span<std::byte> room;
    std::size_t size = 0;
    while (frame.contents().frames == 0) {
        const auto wanted = frame.prepare();
        std::ranges::copy(std::as_bytes(std::span(compressed, wanted.size())), wanted.begin());
        compressed += wanted.size();
        frame.commit(wanted.size());
        for (auto ready = frame.output(); !ready.empty(); ready = frame.output()) {
            if (ready.size() > room.size() - size) room = result.resize(2 * size + ready.size());
            std::memcpy(&room[size], ready.data(), ready.size());
            size += ready.size();
            frame.consume(ready.size());
        }
    }
    return result.hand_over(size, original);
}

}  // namespace
}  // namespace hufflow::c

namespace c = hufflow::c;

int huffman_compress(const unsigned char* original, unsigned char** compressed, int size) {
    int result = -1;
    c::guarded([&] {
        c::required(compressed) = nullptr;
        if (size < 0) throw hufflow::error(hufflow::errc::bad_parameter, "the size is negative");
        result =
            c::compress_to_malloc(c::input_buffer(original, static_cast<std::size_t>(size)), *compressed);
    });
    return result;
}

int huffman_uncompress(const unsigned char* compressed, unsigned char** original) {
    int result = -1;
    c::guarded([&] {
        c::required(original) = nullptr;
        result = c::decompress_to_malloc(&c::required(compressed), *original);
    });
    return result;
}
