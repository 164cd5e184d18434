#include "block/payload_builder.hpp"

#include "support/frame_builder.hpp"

#include <bit>
#include <string>
#include <utility>

namespace hufflow::test {
namespace {

std::string binary(unsigned value, unsigned digits) {
    std::string result;
    while (digits-- > 0) result += (value >> digits & 1) != 0 ? '1' : '0';
    return result;
}

std::string length_token(unsigned previous, unsigned length) {
    if (length == previous) return "0";
    if (length == previous + 1) return "100";
    if (length == previous - 1) return "101";
    if (length == previous + 2) return "1100";
    if (length == previous - 2) return "1101";
    return "1110" + binary(length, 4);
}

}  // namespace

std::vector<plane_format> every_plane_format() {
    std::vector<plane_format> formats;
    for (unsigned i = 0; i < 32; ++i) formats.push_back({1U << i % 4, i / 4 % 4, i >= 16});
    return formats;
}

std::vector<bytes> split_planes(view block, plane_format format, std::size_t head_size) {
    const std::size_t size = format.element_size;
    const auto element_at = [&](std::size_t at) {
        std::uint64_t x = 0;
        for (std::size_t k = 0; k < size; ++k)
            x = x << 8 | std::to_integer<std::uint64_t>(block[at + (format.big_endian ? k : size - 1 - k)]);
        return x;
    };
    constexpr std::uint64_t bias = 0x8080808080808080;
    std::vector<bytes> planes(size);
    for (std::size_t at = head_size; at + size <= block.size(); at += size) {
        std::uint64_t r = element_at(at);
        if (format.residual == rotated_residual) r = r << 1 | r >> (8 * size - 1);
        if (format.residual == delta_residual) r += bias - element_at(at - size);
        if (format.residual == second_delta_residual)
            r += bias - 2 * element_at(at - size) + element_at(at - 2 * size);
        for (std::size_t p = 0; p < size; ++p) append_integer(planes[p], r >> (8 * p), 1);
    }
    return planes;
}

bytes pack_bits(std::string_view bits) {
    bytes result;
    std::size_t count = 0;
    for (const char bit : bits) {
        if (bit == ' ') continue;
        if (count % 8 == 0) result.emplace_back();
        if (bit == '1') result.back() |= std::byte{0x80} >> count % 8;
        ++count;
    }
    return result;
}

bytes pack_table(const code_lengths& lengths) {
    std::string bits;
    unsigned previous = 8;
    unsigned run = 0;
    for (const unsigned length : lengths) {
        if (length == 0) {
            ++run;
            continue;
        }
        if (run != 0) bits += "1111" + binary(run, 2 * std::bit_width(run) - 1);
        bits += length_token(std::exchange(previous, length), length);
        run = 0;
    }
    return pack_bits(bits);
}

bytes section(unsigned kind, std::size_t stated_size, view body) {
    bytes result;
    append_varint(result, stated_size << 3 | kind);
    append(result, body);
    return result;
}

bytes payload_fields::join() const {
    bytes result = transform;
    append_integer(result, lane_field, 1);
    for (const auto& stream : streams) append_varint(result, stream.size());
    for (const auto& stream : streams) {
        for (const std::uint16_t word : stream) append_integer(result, word, 2);
    }
    for (const bytes& each : sections) append(result, each);
    return result;
}

bytes join_segments(const std::vector<segment_fields>& segments) {
    bytes result = {std::byte{128}};
    for (const segment_fields& each : segments) {
        append_varint(result, each.original_size);
        append_varint(result, each.is_stored ? 0 : each.payload.size());
        append(result, each.payload);
    }
    return result;
}

payload_builder::payload_builder(unsigned lanes, unsigned start_bits, unsigned start_step) : lanes_(lanes) {
    fields_.lane_field = std::bit_width(lanes);
    fields_.streams.resize((lanes + 31) / 32);
    for (unsigned j = 0; j < lanes; ++j) {
        lanes_[j].stream = j / 32;
        fetch(lanes_[j]);
        put(lanes_[j], {.bits = 1, .length = 16 - (start_bits + j * start_step) % 16});
    }
}

payload_builder& payload_builder::planes(plane_format format, view head, view tail) {
    const auto size_log = static_cast<unsigned>(std::countr_zero(format.element_size));
    fields_.transform = {std::byte{1}};
    append_integer(fields_.transform, size_log | format.residual << 2 | (format.big_endian ? 16 : 0), 1);
    append_integer(fields_.transform, head.size(), 1);
    append(fields_.transform, head);
    append(fields_.transform, tail);
    fields_.original_size += head.size() + tail.size();
    return *this;
}

payload_builder& payload_builder::rest() {
    is_rest_ = true;
    return *this;
}

payload_builder& payload_builder::stored(view content) {
    return add_section(stored_section, content.size(), content);
}

payload_builder& payload_builder::constant(std::byte value, std::size_t size) {
    return add_section(constant_section, size, {&value, 1});
}

void payload_builder::take_code(const code_lengths& lengths) {
    unsigned next = 0;
    for (unsigned length = 1; length <= 12; ++length, next *= 2) {
        for (unsigned value = 0; value < 256; ++value) {
            if (lengths[value] != length) continue;
            if (next == 0) all_zeros_ = {0, length};
            codes_[value] = {next++, length};
        }
    }
}

payload_builder& payload_builder::huffman(const code_lengths& lengths, view content) {
    take_code(lengths);
    deal(content);
    return add_section(huffman_section, content.size(), pack_table(lengths));
}

payload_builder& payload_builder::standard(unsigned number, view content) {
    take_code(reference::standard_table(number).lengths);
    deal(content);
    return add_section(standard_section, content.size(), bytes{static_cast<std::byte>(number)});
}

payload_builder& payload_builder::again(view content) {
    deal(content);
    return add_section(again_section, content.size(), {});
}

payload_builder& payload_builder::add_section(unsigned kind, std::size_t size, view body) {
    fields_.sections.push_back(section(kind, std::exchange(is_rest_, false) ? 0 : size, body));
    fields_.original_size += size;
    return *this;
}

// Acts out the decoder: a fetch adds a word of zeros to the stream, and codes are written into it later.
void payload_builder::deal(view content) {
    for (std::size_t i = 0; !lanes_.empty() && i < content.size();) {
        for (lane& each : lanes_) {
            if (16 * each.fetched.size() - each.used_bits < 16) fetch(each);
            put(each, i < content.size() ? codes_[std::to_integer<std::size_t>(content[i++])] : all_zeros_);
        }
    }
}

void payload_builder::fetch(lane& into) {
    into.fetched.push_back(fields_.streams[into.stream].size());
    fields_.streams[into.stream].push_back(0);
}

void payload_builder::put(lane& into, codeword code) {
    std::vector<std::uint16_t>& stream = fields_.streams[into.stream];
    const std::size_t word = into.used_bits / 16;
    const std::size_t end = into.used_bits % 16 + code.length;
    const std::uint32_t two_words = code.bits << (32 - end);
    stream[into.fetched[word]] |= static_cast<std::uint16_t>(two_words >> 16);
    if (end > 16) stream[into.fetched[word + 1]] |= static_cast<std::uint16_t>(two_words);
    into.used_bits += code.length;
}

}  // namespace hufflow::test
