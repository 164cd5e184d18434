// What a program that was compiled against release 1.0 has built into it: the places of members, the sizes
// of objects, the values of enumerators, and the types that a symbol's name does not record.
#include <hufflow/hufflow.h>
#include <hufflow/code.hpp>
#include <hufflow/hufflow.hpp>

#include <cstddef>
#include <type_traits>

namespace then {

using std::size_t, std::uint64_t;

struct params {
    int level;
    size_t block_size;
    unsigned element_size, threads;
    bool sync_flush;
};
struct c_params {
    int level;
    size_t block_size;
    unsigned element_size, threads;
};
struct decompress_params {
    unsigned threads;
    uint64_t max_output_size;
};
struct summary {
    uint64_t compressed_size, original_size, frames, blocks;
};
struct buffers {
    const void* in;
    size_t in_size;
    void* out;
    size_t out_size;
};
struct codeword {
    uint64_t bits;
    std::uint8_t length;
};
struct bit_string {
    std::vector<std::byte> bytes;
    uint64_t size;
};
struct error : std::ios_base::failure {
    std::runtime_error message;
    std::optional<uint64_t> offset;
};

// A structured binding must name every member, so this also sees one that was put in the padding.
#define SAME_MEMBERS(Now, Then, ...)                         \
    inline void name_members(const Now& object) {            \
        [[maybe_unused]] const auto& [__VA_ARGS__] = object; \
    }                                                        \
    static_assert(sizeof(Now) == sizeof(Then) && alignof(Now) == alignof(Then))
#define SAME_PLACE(Now, Then, member)                                \
    static_assert(offsetof(Now, member) == offsetof(Then, member) && \
                  std::is_same_v<decltype(Now::member), decltype(Then::member)>)

SAME_MEMBERS(hufflow::params, params, a, b, c, d, e);
SAME_PLACE(hufflow::params, params, level);
SAME_PLACE(hufflow::params, params, block_size);
SAME_PLACE(hufflow::params, params, element_size);
SAME_PLACE(hufflow::params, params, threads);
SAME_PLACE(hufflow::params, params, sync_flush);

SAME_MEMBERS(hufflow_params, c_params, a, b, c, d);
SAME_PLACE(hufflow_params, c_params, level);
SAME_PLACE(hufflow_params, c_params, block_size);
SAME_PLACE(hufflow_params, c_params, element_size);
SAME_PLACE(hufflow_params, c_params, threads);

SAME_MEMBERS(hufflow::decompress_params, decompress_params, a, b);
SAME_PLACE(hufflow::decompress_params, decompress_params, threads);
SAME_PLACE(hufflow::decompress_params, decompress_params, max_output_size);

SAME_MEMBERS(hufflow_decompress_params, decompress_params, a, b);
SAME_PLACE(hufflow_decompress_params, decompress_params, threads);
SAME_PLACE(hufflow_decompress_params, decompress_params, max_output_size);

SAME_MEMBERS(hufflow::summary, summary, a, b, c, d);
SAME_PLACE(hufflow::summary, summary, compressed_size);
SAME_PLACE(hufflow::summary, summary, original_size);
SAME_PLACE(hufflow::summary, summary, frames);
SAME_PLACE(hufflow::summary, summary, blocks);

SAME_MEMBERS(hufflow_buffers, buffers, a, b, c, d);
SAME_PLACE(hufflow_buffers, buffers, in);
SAME_PLACE(hufflow_buffers, buffers, in_size);
SAME_PLACE(hufflow_buffers, buffers, out);
SAME_PLACE(hufflow_buffers, buffers, out_size);

SAME_MEMBERS(hufflow::codeword, codeword, a, b);
SAME_PLACE(hufflow::codeword, codeword, bits);
SAME_PLACE(hufflow::codeword, codeword, length);

SAME_MEMBERS(hufflow::bit_string, bit_string, a, b);
SAME_PLACE(hufflow::bit_string, bit_string, bytes);
SAME_PLACE(hufflow::bit_string, bit_string, size);

static_assert(sizeof(hufflow::encoder) == sizeof(void*) && sizeof(hufflow::decoder) == sizeof(void*));
static_assert(sizeof(hufflow::seekable_reader) == sizeof(void*));
static_assert(sizeof(hufflow::prefix_coder) == 3 * sizeof(std::vector<int>));
static_assert(sizeof(hufflow::error) == sizeof(error));

template <class... Enumerator>
constexpr bool count_from(int first, int step, Enumerator... enumerators) {
    int expected = first - step;
    return ((static_cast<int>(enumerators) == (expected += step)) && ...);
}

using hufflow::errc, hufflow::code_space;
static_assert(count_from(1, 1, errc::not_hufflow, errc::unsupported, errc::truncated, errc::corrupt,
                         errc::output_too_small, errc::bad_parameter, errc::io));
static_assert(count_from(0, 1, code_space::empty, code_space::incomplete, code_space::complete,
                         code_space::oversubscribed));
static_assert(count_from(1, -1, HUFFLOW_MORE_OUTPUT, HUFFLOW_OK, HUFFLOW_NOT_HUFFLOW, HUFFLOW_UNSUPPORTED,
                         HUFFLOW_TRUNCATED, HUFFLOW_CORRUPT, HUFFLOW_OUTPUT_TOO_SMALL, HUFFLOW_BAD_PARAMETER,
                         HUFFLOW_NO_RESOURCES));
static_assert(count_from(0, 1, HUFFLOW_CONTINUE, HUFFLOW_FLUSH, HUFFLOW_FINISH));

template <class Signature>
constexpr bool is(std::type_identity_t<Signature>* /*function*/) {
    return true;
}

using status = hufflow_status;
static_assert(is<const char*()>(hufflow_version) && is<const char*()>(hufflow_last_error));
static_assert(is<hufflow_params()>(hufflow_default_params));
static_assert(is<hufflow_decompress_params()>(hufflow_default_decompress_params));
static_assert(is<size_t(size_t, const hufflow_params*)>(hufflow_compress_bound));
static_assert(
    is<status(const void*, size_t, void*, size_t, size_t*, const hufflow_params*)>(hufflow_compress));
static_assert(is<status(const void*, size_t, void*, size_t, size_t*, const hufflow_decompress_params*)>(
    hufflow_decompress));
static_assert(is<status(const void*, size_t, uint64_t*)>(hufflow_decompressed_size));
static_assert(is<void()>(hufflow_release_scratch));
static_assert(is<status(hufflow_encoder**, const hufflow_params*)>(hufflow_encoder_create));
static_assert(is<status(hufflow_encoder*, hufflow_buffers*, hufflow_action)>(hufflow_encode));
static_assert(is<void(hufflow_encoder*)>(hufflow_encoder_reset) &&
              is<void(hufflow_encoder*)>(hufflow_encoder_destroy));
static_assert(is<status(hufflow_decoder**, const hufflow_decompress_params*)>(hufflow_decoder_create));
static_assert(is<status(hufflow_decoder*, hufflow_buffers*, hufflow_action)>(hufflow_decode));
static_assert(is<void(hufflow_decoder*)>(hufflow_decoder_reset) &&
              is<void(hufflow_decoder*)>(hufflow_decoder_destroy));
static_assert(is<int(const unsigned char*, unsigned char**, int)>(huffman_compress));
static_assert(is<int(const unsigned char*, unsigned char**)>(huffman_uncompress));

}  // namespace then
