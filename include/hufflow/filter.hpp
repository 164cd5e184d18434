// Boost.Iostreams filters. docs/library.md shows how to close a stream and learn of every error.
#pragma once

// windows.h may have made these two into macros.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#include <hufflow/detail/adapters.hpp>
#include <hufflow/detail/codec_filter.hpp>
#include <hufflow/detail/device_io.hpp>
#include <hufflow/detail/empty_braces.hpp>
#include <hufflow/detail/filter_encoder.hpp>
#include <hufflow/detail/filter_settings.hpp>
#include <hufflow/detail/live_source.hpp>
#include <hufflow/dictionary.hpp>
#include <hufflow/error.hpp>
#include <hufflow/params.hpp>
#include <hufflow/seek.hpp>
#include <hufflow/stream.hpp>

#include <boost/core/ref.hpp>
#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/pipeline.hpp>
#include <boost/iostreams/positioning.hpp>
#include <boost/iostreams/traits.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <ios>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

namespace hufflow {

/// The size of the buffer that a chain puts in front of a filter, unless told otherwise. A compressor
/// asks for one block at most, and codes a whole block where it lies.
inline constexpr std::streamsize default_filter_buffer_size = default_block_size;

/// Compresses what is written to it, or read through it. Each use up to a close makes one frame.
class compressor : public detail::codec_filter<detail::filter_encoder, detail::compressor_settings> {
public:
    compressor() : compressor(params{}) {}
    explicit compressor(detail::empty_braces /*defaults*/) : compressor() {}
    explicit compressor(const params& settings, std::streamsize buffer_size = default_filter_buffer_size)
        : codec_filter({settings, {}, {}},
                       std::min(buffer_size, static_cast<std::streamsize>(settings.block_size))) {}

    /// Takes `gzip_params` and `zlib_params`, once <hufflow/gzip.hpp> is included.
    template <detail::translatable Params>
    explicit compressor(const Params& given, std::streamsize buffer_size = default_filter_buffer_size)
        : codec_filter(detail::foreign_params<Params>::translate(given),
                       std::min(buffer_size, default_filter_buffer_size)) {}

    /// The level is hufflow's, not zlib's, except that -1 is the default, and 0 the fastest.
    template <class Level>
    requires std::integral<Level> ||
        (std::is_enum_v<Level>&& std::convertible_to<Level, int>)explicit compressor(
            Level level, std::streamsize buffer_size = default_filter_buffer_size)
        : compressor(params_for(from_zlib_level(+level)), buffer_size) {}

    /// As `encoder::set`. Copies made from now on have the setting too.
    compressor& set(encoder_option option, std::uint64_t value) {
        stream().set(option, value);
        return *this;
    }

    /// Likewise. While a frame is under way, it is `errc::bad_parameter`.
    compressor& set_dictionary(const dictionary& shared) {
        stream().set_dictionary(shared);
        return *this;
    }

    /// Withholds the current frame's end record. Closing still writes out all the data, but a reader then
    /// gets `errc::truncated`, and so cannot take a part for the whole. On a filter that has not started,
    /// such as one that was pushed by value, it also acts on the current frames of all copies made from it.
    void abandon() { stream().abandon(); }

private:
    static params params_for(int level) {
        return {.level = level, .block_size = detail::block_size_for(level)};
    }

    static int from_zlib_level(std::integral auto level) {
        if (std::cmp_equal(level, -1)) return default_level;
        if (level == 0) return min_level;
        return std::in_range<int>(level) ? static_cast<int>(level) : max_level + 1;
    }
};
BOOST_IOSTREAMS_PIPABLE(compressor, 0)

/// Restores every frame that is read through it, or written to it. Empty or cut input is an error.
class decompressor : public detail::codec_filter<detail::filter_decoder, detail::decompressor_settings> {
public:
    decompressor() : decompressor(decompress_params{}) {}
    explicit decompressor(detail::empty_braces /*defaults*/) : decompressor() {}
    explicit decompressor(const decompress_params& settings,
                          std::streamsize buffer_size = default_filter_buffer_size)
        : codec_filter({settings, {}, {}}, buffer_size) {}

    /// As the compressor's.
    decompressor& set(decoder_option option, std::uint64_t value) {
        stream().set(option, value);
        return *this;
    }
    decompressor& set_dictionary(const dictionary& shared) {
        stream().set_dictionary(shared);
        return *this;
    }
};
BOOST_IOSTREAMS_PIPABLE(decompressor, 0)

/// Gives `seekg` and `tellg` on the original bytes, in a `filtering_stream<input_seekable>`.
/// The compressed data is the whole of the device, from its first byte.
class seekable_decompressor {
    using offset = boost::iostreams::stream_offset;

public:
    using char_type = char;
    struct category : boost::iostreams::input_seekable,
                      boost::iostreams::filter_tag,
                      boost::iostreams::multichar_tag,
                      boost::iostreams::closable_tag,
                      boost::iostreams::optimally_buffered_tag {};

    seekable_decompressor() = default;
    /// A copy starts at the same position, and moves on its own.
    seekable_decompressor(const seekable_decompressor& other) noexcept
        : dictionary_(other.dictionary_), position_(other.position_) {}
    seekable_decompressor& operator=(const seekable_decompressor& other) noexcept {
        return *this = seekable_decompressor(other);
    }
    seekable_decompressor(seekable_decompressor&&) noexcept = default;
    seekable_decompressor& operator=(seekable_decompressor&&) noexcept = default;
    ~seekable_decompressor() = default;

    seekable_decompressor& set_dictionary(const dictionary& shared) noexcept {
        dictionary_ = shared;
        opened_.reset();
        return *this;
    }

    [[nodiscard]] static std::streamsize optimal_buffer_size() { return min_block_size; }

    template <class Device>
    std::streamsize read(Device& device, char* data, std::streamsize size) {
        if (position_ == unknown) throw error(errc::bad_parameter, "a read after a failed seek");
        if (size == 0) return 0;
        const auto start = static_cast<std::uint64_t>(position_);
        auto wanted = static_cast<std::uint64_t>(size);
        // A refill of a chain's buffer stops where a block may end, so as not to fetch the next one.
        if (detail::leads_to_link<Device> && size == optimal_buffer_size()) wanted -= start % min_block_size;
        const auto count = static_cast<std::streamsize>(reader(device).read(
            start, std::as_writable_bytes(std::span(data, static_cast<std::size_t>(wanted)))));
        position_ += count;
        return count != 0 ? count : -1;
    }

    /// As in a file, a position past the end reads nothing, and one before the start fails.
    template <class Device>
    std::streampos seek(Device& device, offset distance, std::ios_base::seekdir from) {
        offset origin = 0;
        if (from == std::ios_base::cur) origin = position_;
        if (from == std::ios_base::end) origin = static_cast<offset>(reader(device).contents().original_size);
        if (origin < 0 || distance < -origin || distance > std::numeric_limits<offset>::max() - origin) {
            // Boost has dropped what it read ahead, without saying how much.
            if (position_ != 0) position_ = unknown;
            return -1;
        }
        position_ = origin + distance;
        return boost::iostreams::offset_to_position(position_);
    }

    template <class Device>
    void close(Device& /*device*/) {
        opened_.reset();
        position_ = 0;
    }

private:
    static constexpr offset unknown = -1;

    /// Boost names the device anew in each call, so the reader reaches it through `read_at`.
    struct opened {
        read_at_function read_at;
        std::optional<seekable_reader> reader;
    };

    template <class Device>
    seekable_reader& reader(Device& device) {
        if (!opened_) opened_ = std::make_unique<opened>();
        opened_->read_at = [&device](std::uint64_t start, std::span<std::byte> out) {
            detail::seek_in(device, static_cast<offset>(start), std::ios_base::beg);
            detail::read_all(device, out);
        };
        if (opened_->reader) return *opened_->reader;
        seekable_reader& fresh = opened_->reader.emplace(std::cref(opened_->read_at),
                                                         detail::seek_in(device, 0, std::ios_base::end));
        fresh.set_dictionary(dictionary_);
        return fresh;
    }

    dictionary dictionary_;
    std::unique_ptr<opened> opened_;
    offset position_ = 0;
};
BOOST_IOSTREAMS_PIPABLE(seekable_decompressor, 0)

}  // namespace hufflow

// Boost cannot call seek() through `boost::ref`, so a filter pushed that way does not offer it.
template <>
struct boost::iostreams::category_of<boost::reference_wrapper<hufflow::compressor>> {
    using type = hufflow::detail::codec_filter_tag;
};
template <>
struct boost::iostreams::category_of<boost::reference_wrapper<hufflow::decompressor>> {
    using type = hufflow::detail::codec_filter_tag;
};

#pragma pop_macro("max")
#pragma pop_macro("min")
