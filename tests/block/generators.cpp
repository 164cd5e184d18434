#include "block/generators.hpp"

#include "support/frame_builder.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace hufflow::test {
namespace {

bytes random_stretch(choices& choose, std::size_t size) {
    const std::uint64_t seed = choose.below(256);
    const unsigned element_size = 1U << choose.below(4);
    switch (choose.below(6)) {
        case 0:
            return bytes(size, static_cast<std::byte>(seed));
        case 1:
            return noise(size, seed);
        case 2:
            return walk(size, element_size, seed);
        case 3:
            return weights(size, std::max(element_size, 2U), seed);
        default:
            return random_symbols(choose, random_code(choose), size);
    }
}

class section_generator {
public:
    section_generator(choices& choose, payload_builder& builder, bool has_lanes)
        : choose_(choose), builder_(builder), has_lanes_(has_lanes) {}

    /// Eight planes of four sections are within the limit for any block.
    bytes add_plane(std::size_t size) {
        bytes plane;
        for (unsigned count = 1; plane.size() < size; ++count) {
            const std::size_t left = size - plane.size();
            const std::size_t next = count == 4 || choose_.one_in(3) ? left : choose_.size_up_to(left);
            if (next == left && choose_.one_in(2)) builder_.rest();
            append(plane, add_section(next));
        }
        return plane;
    }

private:
    bytes add_section(std::size_t size) {
        const std::size_t kind = choose_.below(has_lanes_ ? 6 : 2);
        if (kind >= huffman_section) {
            const bool is_new = !latest_ || kind % 2 == 0;
            if (is_new) latest_ = random_code(choose_);
            bytes content = random_symbols(choose_, *latest_, size);
            is_new ? builder_.huffman(*latest_, content) : builder_.again(content);
            return content;
        }
        bytes content = noise(size, choose_.below(256));
        if (kind == stored_section) {
            builder_.stored(content);
            return content;
        }
        builder_.constant(content[0], size);
        return bytes(size, content[0]);
    }

    choices& choose_;
    payload_builder& builder_;
    bool has_lanes_;
    std::optional<code_lengths> latest_;
};

}  // namespace

std::size_t choices::below(std::size_t limit) {
    std::uint64_t value = 0;
    if (script_.empty()) {
        state_ = state_ * 6364136223846793005 + 1442695040888963407;  // Knuth's MMIX generator
        value = state_ >> 32;
    }
    for (std::size_t range = 1; range < limit && !script_.empty(); range *= 256) {
        value += range * std::to_integer<std::uint64_t>(script_[0]);
        script_ = script_.subspan(1);
    }
    return value % limit;
}

std::size_t choices::size_up_to(std::size_t limit) {
    const std::size_t scale = one_in(2) ? limit : limit >> below(std::bit_width(limit));
    const std::size_t size = 1 + below(scale);
    if (size < 32 || !one_in(3)) return size;
    return std::min(limit, size / 32 * 32 - 1 + below(3));
}

// Splitting a leaf of a complete code leaves it complete.
code_lengths random_code(choices& choose) {
    const std::size_t count = choose.one_in(4) ? 256 : 1 + choose.size_up_to(255);
    const std::size_t depth_bias = choose.below(5);
    choices bulk = choose.fork();
    std::vector<std::uint8_t> leaves = {1, 1};
    for (std::size_t oldest = 0; leaves.size() < count; ++oldest) {
        std::size_t at = bulk.below(4) < depth_bias ? leaves.size() - 1 : bulk.below(leaves.size());
        if (depth_bias == 0) at = oldest + 2 - std::bit_floor(oldest + 2);
        while (leaves[at] == 12) at = bulk.below(leaves.size());
        leaves.push_back(++leaves[at]);
    }

    code_lengths lengths{};
    std::ranges::copy(leaves, lengths.begin() + static_cast<std::ptrdiff_t>(choose.below(257 - count)));
    if (choose.one_in(2)) {
        for (std::size_t i = 1; i < lengths.size(); ++i) std::swap(lengths[i], lengths[bulk.below(i + 1)]);
    }
    return lengths;
}

bytes random_symbols(choices& choose, const code_lengths& lengths, std::size_t size) {
    const std::size_t favoured = choose.below(4);
    const unsigned longest = *std::ranges::max_element(lengths);
    bytes urn;
    for (unsigned value = 0; value < 256; ++value) {
        if (lengths[value] == 0) continue;
        std::size_t copies = std::size_t{1} << (longest - lengths[value]);
        if (favoured == 0) copies = 1;
        if (favoured == 1) copies = lengths[value] == longest ? 64 : 1;
        urn.insert(urn.end(), copies, static_cast<std::byte>(value));
    }
    choices bulk = choose.fork();
    bytes result(size);
    for (std::byte& symbol : result) symbol = urn[bulk.below(urn.size())];
    return result;
}

bytes random_data(choices& choose, std::size_t size) {
    bytes result;
    while (result.size() < size) {
        const std::size_t left = size - result.size();
        bytes stretch = random_stretch(choose, choose.one_in(3) ? left : choose.size_up_to(left));
        if (choose.one_in(4)) std::ranges::reverse(stretch);  // which makes numbers big-endian
        if (choose.one_in(4))
            stretch[choose.below(stretch.size())] = static_cast<std::byte>(choose.below(256));
        append(result, stretch);
    }
    return result;
}

generated_payload random_payload(choices& choose, std::size_t max_plane_size) {
    const unsigned lanes = (1U << choose.below(9)) / 2;
    const auto start_bits = static_cast<unsigned>(choose.below(16));
    payload_builder builder(lanes, start_bits, static_cast<unsigned>(choose.below(16)));

    generated_payload result;
    if (choose.one_in(2)) {
        result.format = every_plane_format()[choose.below(32)];
        const std::size_t least = result.format.least_head();
        result.head_size = least + choose.size_up_to(256 - least) - 1;
        const bytes head = noise(result.head_size, choose.below(256));
        builder.planes(result.format, head, noise(choose.below(result.format.element_size)));
    }
    const std::size_t plane_size = choose.size_up_to(max_plane_size);
    section_generator sections(choose, builder, lanes != 0);
    while (result.planes.size() < result.format.element_size)
        result.planes.push_back(sections.add_plane(plane_size));
    result.fields = builder.finish();
    return result;
}

}  // namespace hufflow::test
