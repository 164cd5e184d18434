// Sends more than 4 GiB through both filters and seeks in it, so that no offset fits a 32-bit size_t or long.
// It prints the frame's last bytes, whose check depends on every block, for other platforms to compare.
#include <hufflow/filter.hpp>
#include <hufflow/hufflow.hpp>

#include <boost/iostreams/concepts.hpp>
#include <boost/iostreams/filtering_stream.hpp>

#include "support/samples.hpp"

#include <algorithm>
#include <cstring>
#include <iostream>
#include <stdexcept>
#include <string>

namespace {

namespace io = boost::iostreams;
using hufflow::test::bytes;

constexpr std::uint64_t four_gib = std::uint64_t{1} << 32;
constexpr std::uint64_t margin = 16 << 20;
constexpr std::uint64_t original_size = four_gib + margin + 12'345;
// It does not divide 2^32, so an offset that wraps finds other bytes.
constexpr std::size_t period = 1'000'003;

void require(bool holds, const std::string& claim) {
    if (!holds) throw std::runtime_error("not so: " + claim);
}

/// Up to `limit` original bytes. They are noise, so that the compressed offsets pass 4 GiB too.
std::string_view original_at(std::uint64_t offset, std::uint64_t limit) {
    static const bytes noise = hufflow::test::noise(period);
    const auto start = static_cast<std::size_t>(offset % period);
    const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(limit, period - start));
    return {reinterpret_cast<const char*>(&noise[start]), size};
}

bool is_original(std::uint64_t offset, std::string_view data) {
    while (!data.empty()) {
        const std::string_view expected = original_at(offset, data.size());
        if (std::memcmp(data.data(), expected.data(), expected.size()) != 0) return false;
        data.remove_prefix(expected.size());
        offset += expected.size();
    }
    return true;
}

/// The two ends of the compressed stream, which are all that a seek near 4 GiB should need.
struct stream_ends {
    std::string head;
    std::string tail;
    std::uint64_t size = 0;

    void append(std::string_view data) {
        if (size < margin) head += data;
        size += data.size();
        if (size > four_gib - margin) tail += data;
    }

    [[nodiscard]] std::string_view from(std::uint64_t offset) const {
        if (offset < head.size()) return std::string_view(head).substr(static_cast<std::size_t>(offset));
        require(offset <= size && size - offset <= tail.size(), "the reader keeps to the ends");
        return std::string_view(tail).substr(tail.size() - static_cast<std::size_t>(size - offset));
    }
};

struct recorder : io::multichar_output_filter {
    stream_ends* ends;

    template <class Sink>
    std::streamsize write(Sink& sink, const char* data, std::streamsize size) {
        const std::streamsize taken = io::write(sink, data, size);
        ends->append({data, static_cast<std::size_t>(taken)});
        return taken;
    }
};

struct checking_sink : io::sink {
    std::uint64_t* checked;

    std::streamsize write(const char* data, std::streamsize size) const {
        require(is_original(*checked, {data, static_cast<std::size_t>(size)}), "the bytes come back");
        *checked += static_cast<std::uint64_t>(size);
        return size;
    }
};

struct recorded_source : io::device<io::input_seekable> {
    const stream_ends* ends;
    io::stream_offset position = 0;

    std::streamsize read(char* data, std::streamsize size) {
        const std::string_view rest = ends->from(static_cast<std::uint64_t>(position));
        const auto count = static_cast<std::streamsize>(rest.copy(data, static_cast<std::size_t>(size)));
        position += count;
        return count != 0 ? count : -1;
    }

    std::streampos seek(io::stream_offset distance, std::ios::seekdir from) {
        if (from == std::ios::beg) position = 0;
        if (from == std::ios::end) position = static_cast<io::stream_offset>(ends->size);
        return io::offset_to_position(position += distance);
    }
};

stream_ends pass_through_both_filters() {
    constexpr std::streamsize buffer_size = hufflow::default_filter_buffer_size;
    stream_ends ends;
    std::uint64_t checked = 0;
    io::filtering_ostream out;
    out.push(hufflow::compressor(hufflow::min_level));
    out.push(recorder{{}, &ends}, buffer_size);
    out.push(hufflow::decompressor({.max_output_size = original_size}));
    out.push(checking_sink{{}, &checked}, buffer_size);
    out.exceptions(std::ios::badbit);
    for (std::uint64_t offset = 0; offset < original_size; offset += period) {
        out << original_at(offset, original_size - offset);
    }
    out.exceptions(std::ios::goodbit);
    out.reset();
    require(checked == original_size && ends.size > original_size, "the whole stream passes");
    return ends;
}

void seek_about(const stream_ends& ends) {
    io::filtering_stream<io::input_seekable> in(hufflow::seekable_decompressor{});
    in.push(recorded_source{{}, &ends});
    in.exceptions(std::ios::badbit | std::ios::failbit);
    require(in.seekg(0, std::ios::end).tellg() == std::streamoff{original_size}, "the size is right");
    std::string data(1000, '\0');
    for (const std::uint64_t offset :
         {four_gib + 7, std::uint64_t{7}, four_gib - 500, original_size - 1000}) {
        in.seekg(static_cast<std::streamoff>(offset)).read(data.data(), std::ssize(data));
        require(is_original(offset, data), "the bytes at " + std::to_string(offset) + " are right");
    }
}

/// Cut to 32 bits, this input's size would be 100 bytes, and would fit.
void refuse_a_small_buffer() {
    const bytes zeros = hufflow::compress(bytes(hufflow::max_block_size), {.level = hufflow::min_level});
    bytes frames = hufflow::compress(bytes(100));
    for (std::uint64_t size = 0; size < four_gib; size += hufflow::max_block_size) {
        frames.insert(frames.end(), zeros.begin(), zeros.end());
    }
    require(hufflow::decompressed_size(frames) == four_gib + 100, "the frames' sizes add up");
    try {
        bytes out(100);
        hufflow::decompress(frames, out);
        require(false, "4 GiB are too much for 100 bytes");
    } catch (const hufflow::error& problem) {
        require(problem.code() == hufflow::errc::output_too_small, problem.what());
    }
}

}  // namespace

int main() try {
    const stream_ends ends = pass_through_both_filters();
    seek_about(ends);
    refuse_a_small_buffer();
    std::cout << ends.size << " bytes, ending in" << std::hex;
    for (const char byte : ends.from(ends.size - 32)) std::cout << ' ' << (byte & 0xFF);
    std::cout << '\n';
    return 0;
} catch (const std::exception& problem) {
    std::cerr << "long_stream: " << problem.what() << '\n';
    return 1;
}
