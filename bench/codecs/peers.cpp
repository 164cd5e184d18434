#include "codecs/peers.hpp"

#include "codecs/codecs.hpp"

namespace hufflow::bench {

const std::vector<peer>& peers() {
    static const std::vector<peer> all = {
#ifdef HUFFLOW_BENCH_HUFF0
        {huff0_name, make_huff0},
#endif
        {zlib_huffman_name, make_zlib_huffman, make_zlib_huffman_filter},
        {"zlib-1", [] { return make_zlib(1); }, [](std::size_t step) { return make_zlib_filter(1, step); }},
        {"zlib-6", [] { return make_zlib(6); }, [](std::size_t step) { return make_zlib_filter(6, step); }},
#ifdef HUFFLOW_BENCH_LIBDEFLATE
        {"libdeflate-1", [] { return make_libdeflate(1); }},
        {"libdeflate-6", [] { return make_libdeflate(6); }},
#endif
#ifdef HUFFLOW_BENCH_IGZIP
        {"igzip", make_igzip},
#endif
#ifdef HUFFLOW_BENCH_ZSTD
        {"zstd-1", [] { return make_zstd(1); }},
        {"zstd-3", [] { return make_zstd(3); }},
        {.name = "zstd-19", .make = [] { return make_zstd(19); }, .is_slow = true},
#endif
#ifdef HUFFLOW_BENCH_LZ4
        {"lz4", make_lz4},
#endif
#ifdef HUFFLOW_BENCH_BLOSC
        {"blosc-lz4", [] { return make_blosc("lz4", 5); }},
        {"blosc-zstd", [] { return make_blosc("zstd", 1); }},
#endif
    };
    return all;
}

std::vector<std::string> peer_names() {
    std::vector<std::string> names;
    for (const peer& other : peers()) names.push_back(other.name);
    names.emplace_back("memcpy");
    return names;
}

}  // namespace hufflow::bench
