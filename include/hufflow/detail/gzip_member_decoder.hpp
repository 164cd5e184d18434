#pragma once

#include <hufflow/detail/mixed_decoder.hpp>

#include <boost/iostreams/filter/zlib.hpp>

#include <cstddef>
#include <optional>
#include <span>

namespace hufflow::detail {

/// Uses the zlib filter on which Boost builds its gzip_decompressor, and has zlib read the header and
/// trailer. Boost's own code for those ignores the stated length, keeps a name of any size, and reads past
/// the member.
class gzip_member_decoder final : public member_decoder {
public:
    void start() override {
        constexpr int gzip_wrapper = 16;  // as inflateInit2 takes it
        constexpr std::streamsize unused_buffer_size = 1;
        if (zlib_) return zlib_->filter().close();
        zlib_.emplace(boost::iostreams::zlib::default_window_bits + gzip_wrapper, unused_buffer_size);
    }

    progress decode(std::span<const std::byte> in, std::span<std::byte> out) override {
        if (!zlib_ || (in.empty() && !has_filled_output_)) return {};
        const char* const first_in = reinterpret_cast<const char*>(in.data());
        char* const first_out = reinterpret_cast<char*>(out.data());
        const char* next_in = first_in;
        char* next_out = first_out;
        state reached = state::inside;
        try {
            if (!zlib_->filter().filter(next_in, first_in + in.size(), next_out, first_out + out.size(),
                                        false))
                reached = state::ended;
        } catch (const boost::iostreams::zlib_error& failure) {
            const bool only_lacks_input = failure.error() == boost::iostreams::zlib::buf_error;
            if (!only_lacks_input) reached = state::damaged;
        }
        const auto restored = static_cast<std::size_t>(next_out - first_out);
        has_filled_output_ = restored == out.size();
        return {static_cast<std::size_t>(next_in - first_in), restored, reached};
    }

private:
    std::optional<boost::iostreams::zlib_decompressor> zlib_;
    bool has_filled_output_ = false;  // so that zlib may hold more
};

}  // namespace hufflow::detail
