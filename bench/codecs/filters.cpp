// Boost.Iostreams chains, built anew for each input as an application would build them.
#include "codecs/codecs.hpp"
#include "codecs/hufflow_codec.hpp"

#include <hufflow/filter.hpp>

#include <zlib.h>
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filter/zlib.hpp>
#include <boost/iostreams/filtering_stream.hpp>
#include <boost/version.hpp>

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace hufflow::bench {
namespace {

namespace io = boost::iostreams;

/// Fills a span from the front, and shortens it to the room that is left.
struct span_sink {
    using char_type = char;
    using category = io::sink_tag;

    std::streamsize write(const char* data, std::streamsize size) const {
        const auto count = static_cast<std::size_t>(size);
        if (count > room->size()) throw std::length_error("the output exceeds its bound");
        std::memcpy(room->data(), data, count);
        *room = room->subspan(count);
        return size;
    }

    byte_span* room;
};

/// Ends `chain` with `out`, writes `in` to it and closes it.
std::size_t write_through(io::filtering_ostream& chain, byte_view in, byte_span& out, std::size_t step) {
    const std::size_t capacity = out.size();
    chain.push(span_sink{&out});
    const char* const data = reinterpret_cast<const char*>(in.data());
    if (step == 1) {
        for (std::size_t at = 0; at < in.size(); ++at) chain.put(data[at]);
    } else {
        for (std::size_t at = 0; at < in.size(); at += step) {
            chain.write(data + at, static_cast<std::streamsize>(std::min(step, in.size() - at)));
        }
    }
    if (!chain) throw std::runtime_error("the chain failed while writing");
    chain.pop();
    return capacity - out.size();
}

/// Ends `chain` with `in` and reads it to the end, which is where a filter checks its trailer.
std::size_t read_through(io::filtering_istream& chain, byte_view in, byte_span out, std::size_t step) {
    chain.push(io::array_source(reinterpret_cast<const char*>(in.data()), in.size()));
    char* const data = reinterpret_cast<char*>(out.data());
    if (step == 1) {
        for (std::size_t at = 0; at < out.size(); ++at) chain.get(data[at]);
    } else {
        for (std::size_t at = 0; at < out.size(); at += step) {
            chain.read(data + at, static_cast<std::streamsize>(std::min(step, out.size() - at)));
        }
    }
    if (!chain || chain.peek() != std::char_traits<char>::eof() || chain.bad()) {
        throw std::runtime_error("the chain failed while reading, or changed the size");
    }
    return out.size();
}

class hufflow_filter final : public hufflow_codec {
public:
    hufflow_filter(const std::string& kernel, const params& chosen, std::size_t step)
        : hufflow_codec(kernel, chosen), step_(step) {}

    std::size_t compress(byte_view in, byte_span out) override {
        io::filtering_ostream chain;
        chain.push(compressor(settings()));
        return write_through(chain, in, out, step_);
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        io::filtering_istream chain;
        chain.push(decompressor(decompress_settings()));
        return read_through(chain, in, out, step_);
    }

private:
    std::size_t step_;
};

/// Boost's defaults, 128 bytes before the filter and 4 KiB within it, would hold zlib back. Both buffers
/// get the size that hufflow's filters ask for.
class zlib_filter final : public codec {
public:
    zlib_filter(int level, int strategy, std::size_t step) : settings_(level), step_(step) {
        settings_.strategy = strategy;
    }

    std::size_t bound(std::size_t size) override { return compressBound(size); }

    std::size_t compress(byte_view in, byte_span out) override {
        io::filtering_ostream chain;
        chain.push(io::zlib_compressor(settings_, default_filter_buffer_size), default_filter_buffer_size);
        return write_through(chain, in, out, step_);
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        io::filtering_istream chain;
        chain.push(io::zlib_decompressor(settings_, default_filter_buffer_size), default_filter_buffer_size);
        return read_through(chain, in, out, step_);
    }

private:
    io::zlib_params settings_;
    std::size_t step_;
};

std::string zlib_filter_version() {
    return std::string(zlibVersion()) + " in Boost " + std::to_string(BOOST_VERSION / 100000) + '.' +
           std::to_string(BOOST_VERSION / 100 % 1000);
}

}  // namespace

contender make_hufflow_filter(const std::string& kernel, const params& settings, std::size_t step) {
    return {hufflow_identity("filter", kernel, settings),
            std::make_unique<hufflow_filter>(kernel, settings, step)};
}

contender make_zlib_huffman_filter(std::size_t step) {
    return {{.name = zlib_huffman_name, .version = zlib_filter_version()},
            std::make_unique<zlib_filter>(Z_BEST_SPEED, Z_HUFFMAN_ONLY, step)};
}

contender make_zlib_filter(int level, std::size_t step) {
    return {{.name = "zlib", .version = zlib_filter_version(), .level = level, .finds_matches = true},
            std::make_unique<zlib_filter>(level, Z_DEFAULT_STRATEGY, step)};
}

}  // namespace hufflow::bench
