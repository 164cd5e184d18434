// Shows that two platforms, or two kernels, agree on every byte. It prints the name of the kernel in use.
//
//   exchange write FILE [INPUT]...   saves frames of its own samples, and of each INPUT, at every level
//   exchange check FILE              fails unless it restores each saved frame, and then writes the same one
//   exchange                         only prints
#include <hufflow/hufflow.hpp>

#include "support/conversation.hpp"
#include "support/samples.hpp"

#include <bit>
#include <fstream>
#include <iostream>
#include <iterator>
#include <stdexcept>
#include <string>

namespace {

using hufflow::transform_kind;
using hufflow::test::bytes;

struct settings {
    int level = 0;
    unsigned element_size = 0;
    bool huffman_only = false;
};

/// Lines that repeat near and far, with fields that vary.
bytes log_lines(std::size_t count) {
    const bytes dice = hufflow::test::noise(2 * count);
    std::string lines;
    for (std::size_t i = 0; i < count; ++i) {
        const auto kind = std::to_integer<unsigned>(dice[2 * i]) % 40;
        const bytes message = hufflow::test::text(4 + 2 * kind, kind);
        lines += std::to_string(1'000'000 + 7 * i) + " host" + std::to_string(kind % 5) + ' ';
        lines.append(reinterpret_cast<const char*>(message.data()), message.size());
        lines += std::to_string(std::to_integer<unsigned>(dice[2 * i + 1])) + '\n';
    }
    return hufflow::test::to_bytes(lines);
}

/// Rows of pixels whose channels rise and fall together.
bytes picture(std::size_t width, std::size_t height) {
    const bytes edges = hufflow::test::noise(width);
    bytes pixels = hufflow::test::noise(3 * width * height, 2);
    for (std::size_t at = 0; at < pixels.size(); ++at) {
        const std::size_t shade = std::to_integer<std::size_t>(edges[at / 3 % width]) / 8 + at / (3 * width);
        pixels[at] =
            static_cast<std::byte>(shade + 50 * (at % 3) + std::to_integer<std::size_t>(pixels[at]) % 3);
    }
    return pixels;
}

/// Records whose fields of 4, 2 and 3 bytes each take a random walk.
bytes readings(std::size_t count, bool big_endian) {
    bytes records(9 * count);
    std::size_t start = 0;
    for (const unsigned width : {4U, 2U, 3U}) {
        const bytes field = hufflow::test::walk(width * count, width, width);
        for (std::size_t at = 0; at < field.size(); ++at) {
            records[at / width * 9 + start + (big_endian ? width - 1 - at % width : at % width)] = field[at];
        }
        start += width;
    }
    return records;
}

/// Eighths, which are exact as floats and as decimals.
bytes eighths(std::size_t count) {
    bytes floats;
    for (const std::byte roll : hufflow::test::noise(count)) {
        const auto bits = std::bit_cast<std::uint64_t>((std::to_integer<int>(roll) - 99) / 8.0);
        for (unsigned shift = 0; shift < 64; shift += 8)
            floats.push_back(static_cast<std::byte>(bits >> shift));
    }
    return floats;
}

/// Decimals of up to 19 digits, times, hexadecimal ids and words.
bytes table(std::size_t rows) {
    const bytes dice = hufflow::test::noise(rows);
    std::string text;
    for (std::size_t i = 0; i < rows; ++i) {
        const auto roll = std::to_integer<unsigned>(dice[i]);
        text += (roll % 3 == 0 ? "-" : "") + std::to_string(roll) + '.' + std::to_string(i % 100) + ',';
        text += std::to_string(std::uint64_t{i} * 0x9E3779B97F4A7C15 >> 2) +
                ",12:" + std::to_string(10 + i / 50 % 50) + ':';
        text +=
            std::to_string(10 + i % 50) + ",id" + "0a1b2c3d4e5f"[roll % 12] + "f00d"[roll % 4] + "7e"[i % 2];
        text += roll % 5 == 0 ? ",\"a,b\"\n" : ",none\n";
    }
    return hufflow::test::to_bytes(text);
}

// Sizes that end inside an element, a row and a block, and small ones that use fewer lanes.
std::vector<bytes> samples() {
    using namespace hufflow::test;
    std::vector<bytes> all{bytes(),         bytes(5000),      noise(9001),           patchwork(270'007),
                           log_lines(1500), picture(211, 90), readings(4001, false), readings(4001, true)};
    all.insert(all.end(), {eighths(3000), table(700)});
    for (const std::size_t size : {1U, 40U, 127U, 300U, 700U, 1500U, 3000U, 9000U}) all.push_back(text(size));
    for (const unsigned element_size : {2U, 4U, 8U}) {
        all.push_back(walk(30'003, element_size));
        all.push_back(weights(30'003, element_size));
    }
    return all;
}

class packer {
public:
    bytes pack(const bytes& original, const settings& chosen) {
        hufflow::encoder encoder({.level = chosen.level, .element_size = chosen.element_size});
        encoder.set(hufflow::encoder_option::huffman_only, chosen.huffman_only);
        bytes frame(hufflow::compress_bound(original.size()));
        frame.resize(encoder.compress(original, frame));
        std::erase_if(unused_, [&](transform_kind kind) { return encoder.bytes_with(kind) != 0; });
        return frame;
    }

    void require_every_transform() const {
        if (unused_.empty()) return;
        throw std::runtime_error("no sample got transform " + std::to_string(static_cast<int>(unused_[0])));
    }

private:
    std::vector<transform_kind> unused_{transform_kind::none,    transform_kind::elements,
                                        transform_kind::matches, transform_kind::records,
                                        transform_kind::numbers, transform_kind::lines};
};

/// A trained dictionary, and flushed frames and bare messages with and without it, end to end.
bytes short_data() {
    const std::vector<bytes> lines = hufflow::test::log_lines(300);
    const hufflow::dictionary trained = hufflow::test::trained_on(hufflow::test::log_lines(200, 2));
    bytes all(trained.bytes().begin(), trained.bytes().end());
    const auto keep = [&](const bytes& packed, bool comes_back) {
        if (!comes_back) throw std::runtime_error("wrong short data was restored");
        all.insert(all.end(), packed.begin(), packed.end());
    };
    for (const hufflow::dictionary& shared : {hufflow::dictionary(), trained}) {
        for (const int level : {hufflow::default_level, hufflow::max_level}) {
            const hufflow::test::conversation sent(lines, {.level = level, .block_size = 8192}, shared);
            keep(sent.compressed, hufflow::decompress(sent.compressed, {}, shared) == sent.original);
            for (const bytes& line : {lines.front(), lines.back(), sent.original}) {
                const bytes message = hufflow::compress_message(line, shared, {.level = level});
                keep(message, hufflow::decompress_message(message, shared) == line);
            }
        }
    }
    return all;
}

bytes contents_of(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    return hufflow::test::to_bytes(std::string(std::istreambuf_iterator<char>(file), {}));
}

// Each frame follows a line that gives its settings and its size.
void write_frames(const std::string& path, std::span<const std::string> inputs) {
    std::vector<bytes> originals = samples();
    originals.push_back(short_data());  // which the checker must make too
    for (const std::string& input : inputs) originals.push_back(contents_of(input));
    std::ofstream file(path, std::ios::binary);
    packer codec;
    const auto save = [&](const bytes& original, const settings& chosen) {
        const bytes frame = codec.pack(original, chosen);
        if (hufflow::decompress(frame) != original) throw std::runtime_error("wrong bytes were restored");
        file << chosen.level << ' ' << chosen.element_size << ' ' << chosen.huffman_only << ' '
             << frame.size() << '\n';
        file.write(reinterpret_cast<const char*>(frame.data()), std::ssize(frame));
    };
    for (const bytes& original : originals) {
        for (int level = hufflow::min_level; level <= hufflow::max_level; ++level) {
            save(original, {.level = level});
            save(original, {.level = level, .element_size = 1U << level % 4, .huffman_only = true});
        }
        save(original, {.level = hufflow::default_level, .element_size = 3});
    }
    codec.require_every_transform();
    file.close();
    if (!file) throw std::runtime_error("cannot write " + path);
}

// A frame holds a hash of its original, so restoring it needs nothing to compare with.
void check_frames(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    packer codec;
    const bytes own_short_data = short_data();
    bool has_same_short_data = false;
    settings chosen;
    for (std::size_t size = 0; file >> chosen.level >> chosen.element_size >> chosen.huffman_only >> size;) {
        bytes saved(size);
        file.ignore().read(reinterpret_cast<char*>(saved.data()), std::ssize(saved));
        const bytes original = hufflow::decompress(saved);
        has_same_short_data |= original == own_short_data;
        if (codec.pack(original, chosen) == saved) continue;
        throw std::runtime_error("the frames differ for " + std::to_string(original.size()) +
                                 " bytes at level " + std::to_string(chosen.level) + ", element size " +
                                 std::to_string(chosen.element_size));
    }
    if (!file.eof()) throw std::runtime_error("cannot read " + path);
    if (!has_same_short_data) throw std::runtime_error("the flushes, messages or dictionaries differ");
    codec.require_every_transform();
}

}  // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.size() >= 2 && words[0] == "write") {
        write_frames(words[1], std::span(words).subspan(2));
    } else if (words.size() == 2 && words[0] == "check") {
        check_frames(words[1]);
    } else if (!words.empty()) {
        throw std::runtime_error("usage: exchange [write FILE [INPUT]... | check FILE]");
    }
    std::cout << hufflow::kernel_name() << '\n';
    return 0;
} catch (const std::exception& e) {
    std::cerr << "exchange: " << e.what() << '\n';
    return 1;
}
