// For programs that are moving from gzip: see docs/moving-from-gzip.md. This header alone needs the compiled
// Boost.Iostreams, built with zlib.
#pragma once

#include <hufflow/detail/gzip_member_decoder.hpp>
#include <hufflow/detail/mixed_decoder.hpp>
#include <hufflow/filter.hpp>

#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/zlib.hpp>

#include <concepts>
#include <ios>
#include <memory>

namespace hufflow {
namespace detail {

struct any_decoder : mixed_decoder {
    explicit any_decoder(const decompressor_settings& settings)
        : mixed_decoder(decoder(settings.basic), std::make_unique<gzip_member_decoder>(), other_data::refused,
                        settings.basic.max_output_size) {
        set_dictionary(settings.shared);
    }
};

/// The settings that are least often larger or slower than zlib; docs/moving-from-gzip.md has the figures.
constexpr params params_for_zlib_level(int level) {
    if (level == 0) return {.level = min_level};
    if (level <= 3) return {.level = 4};
    if (level <= 5) return {.level = 5};
    return {.level = level == 6 ? 5 : 6, .block_size = 2 * default_block_size};
}

/// Lets `compressor` take `zlib_params` and `gzip_params`. Their level is matched by its result, not its
/// number. The strategy counts only if it is `huffman_only`, and the other fields not at all.
template <std::derived_from<io::zlib_params> Params>
struct foreign_params<Params> {
    static compressor_settings translate(const io::zlib_params& given) {
        constexpr int zlib_default = 6;
        constexpr int zlib_best = 9;
        const int level = given.level == io::zlib::default_compression ? zlib_default : given.level;
        if (level < 0 || level > zlib_best)
            throw error(errc::bad_parameter, "zlib's level must be from -1 to 9");
        compressor_settings settings;
        settings.basic = params_for_zlib_level(level);
        if (given.strategy == io::zlib::huffman_only) settings.options[encoder_option::huffman_only] = 1;
        return settings;
    }
};

}  // namespace detail

/// As `decompressor`, but restores gzip data too, even where members and frames alternate. Every fault is a
/// `hufflow::error`. A gzip member's check comes at its end, so its bytes are handed out before that.
class any_decompressor : public detail::codec_filter<detail::any_decoder, detail::decompressor_settings> {
public:
    any_decompressor() : any_decompressor(decompress_params{}) {}
    explicit any_decompressor(detail::empty_braces /*defaults*/) : any_decompressor() {}
    explicit any_decompressor(const decompress_params& settings,
                              std::streamsize buffer_size = default_filter_buffer_size)
        : codec_filter({settings, {}, {}}, buffer_size) {}

    /// Takes the arguments of `gzip_decompressor`. Data with any window is read.
    explicit any_decompressor(std::integral auto /*window_bits*/,
                              std::streamsize buffer_size = default_filter_buffer_size)
        : any_decompressor(decompress_params{}, buffer_size) {}

    /// For the hufflow frames that need one.
    any_decompressor& set_dictionary(const dictionary& shared) {
        stream().set_dictionary(shared);
        return *this;
    }
};
BOOST_IOSTREAMS_PIPABLE(any_decompressor, 0)

}  // namespace hufflow

template <>
struct boost::iostreams::category_of<boost::reference_wrapper<hufflow::any_decompressor>> {
    using type = hufflow::detail::codec_filter_tag;
};
