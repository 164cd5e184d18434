#include "codecs/peers.hpp"

#include "codecs/codecs.hpp"

#include <charconv>
#include <string_view>

namespace hufflow::bench {
namespace {

const std::vector<peer_family>& families() {
    static const std::vector<peer_family> all = {
#ifdef HUFFLOW_BENCH_HUFF0
        {.name = huff0_name, .levels = {}, .make = [](int) { return make_huff0(); }},
#endif
        {.name = zlib_huffman_name,
         .levels = {},
         .make = [](int) { return make_zlib_huffman(); },
         .make_filter = [](int, std::size_t step) { return make_zlib_huffman_filter(step); }},
        {.name = "zlib",
         .levels = {{1, 9, 6}},
         .make = make_zlib,
         .make_filter = make_zlib_filter,
         .quick_levels = {1, 6}},
#ifdef HUFFLOW_BENCH_LIBDEFLATE
        {.name = "libdeflate", .levels = {{1, 12, 1}}, .make = make_libdeflate, .quick_levels = {1, 6}},
#endif
#ifdef HUFFLOW_BENCH_IGZIP
        {.name = "igzip", .levels = {{0, 3, 1}}, .make = make_igzip, .quick_levels = {1}},
#endif
#ifdef HUFFLOW_BENCH_ZSTD
        {.name = "zstd",
         .levels = {{-100, 22, 1}},
         .make = make_zstd,
         .quick_levels = {1, 3},
         .slow_levels = {19}},
#endif
#ifdef HUFFLOW_BENCH_XZ
        {.name = "xz", .levels = {{0, 9, 6}}, .make = make_xz, .slow_levels = {6}},
#endif
#ifdef HUFFLOW_BENCH_LZ4
        {.name = "lz4", .levels = {{1, 12, 1}}, .make = make_lz4, .quick_levels = {1}},
#endif
#ifdef HUFFLOW_BENCH_BLOSC
        {.name = "blosc-lz4",
         .levels = {{1, 9, 5}},
         .make = [](int level) { return make_blosc("lz4", level); },
         .quick_levels = {5}},
        {.name = "blosc-zstd",
         .levels = {{1, 9, 1}},
         .make = [](int level) { return make_blosc("zstd", level); },
         .quick_levels = {1}},
#endif
    };
    return all;
}

/// `suffix` is what follows the family's name.
std::optional<int> level_in(std::string_view suffix, const std::optional<level_range>& levels) {
    if (suffix.empty()) return levels ? levels->usual : 0;
    if (!levels || (suffix.front() != ':' && suffix.front() != '-')) return std::nullopt;
    int level = 0;
    const char* const end = suffix.data() + suffix.size();
    const auto [stop, problem] = std::from_chars(suffix.data() + 1, end, level);
    if (problem != std::errc() || stop != end || level < levels->least || level > levels->most)
        return std::nullopt;
    return level;
}

void add_levels(std::vector<std::string>& names, const peer_family& family, const std::vector<int>& levels) {
    for (const int level : levels) names.push_back(family.name + ':' + std::to_string(level));
}

}  // namespace

std::optional<peer> find_peer(const std::string& name) {
    for (const peer_family& family : families()) {
        if (!name.starts_with(family.name)) continue;
        const auto level = level_in(std::string_view(name).substr(family.name.size()), family.levels);
        if (level) return peer{&family, *level};
    }
    return std::nullopt;
}

std::vector<std::string> quick_peer_names() {
    std::vector<std::string> names;
    for (const peer_family& family : families()) {
        if (!family.levels) names.push_back(family.name);
        add_levels(names, family, family.quick_levels);
    }
    names.emplace_back("memcpy");
    return names;
}

std::vector<std::string> peer_names() {
    std::vector<std::string> names = quick_peer_names();
    for (const peer_family& family : families()) add_levels(names, family, family.slow_levels);
    return names;
}

std::string describe_peers() {
    std::string text;
    for (const peer_family& family : families()) {
        text += family.name;
        if (const auto& levels = family.levels) {
            text += ':' + std::to_string(levels->least) + ".." + std::to_string(levels->most);
        }
        text += ", ";
    }
    return text + "memcpy";
}

}  // namespace hufflow::bench
