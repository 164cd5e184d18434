// What the Python module and the HDF5 filter share: all the settings of a call, and those that an array
// implies.
#pragma once

#include <hufflow/hufflow.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

namespace hufflow::bindings {

/// The values for `encoder::set`.
struct options {
    std::uint64_t record_size = 0;
    std::uint64_t row_size = 0;
    std::uint64_t compat = 0;
    bool huffman_only = false;
    bool no_lines = false;
    bool rsyncable = false;

    bool operator==(const options&) const = default;

    void apply_to(encoder& codec) const {
        codec.set(encoder_option::rsyncable, 0);  // it may not go with the new options
        codec.set(encoder_option::record_size, record_size);
        codec.set(encoder_option::row_size, row_size);
        codec.set(encoder_option::compat, compat);
        codec.set(encoder_option::huffman_only, huffman_only);
        codec.set(encoder_option::no_lines, no_lines);
        codec.set(encoder_option::rsyncable, rsyncable);
    }
};

struct settings {
    params basic;
    options further;
    dictionary shared;

    [[nodiscard]] bool has_hints() const {
        return basic.element_size != 0 || further.record_size != 0 || further.row_size != 0;
    }

    /// Takes the hints from an array in C order. A short last axis is taken for the fields of a record, such
    /// as the colours of a pixel, and the axis before the records for a row.
    template <class Length>
    void describe_array(std::uint64_t item_size, std::span<const Length> shape) {
        constexpr std::uint64_t max_fields = 16;
        // The first axis says how many there are of something, and nothing of its size.
        const auto take_axis = [&shape]() -> std::uint64_t {
            while (!shape.empty() && shape.front() == 1) shape = shape.subspan(1);
            while (!shape.empty() && shape.back() == 1) shape = shape.first(shape.size() - 1);
            if (shape.size() < 2) return 0;
            const auto length = static_cast<std::uint64_t>(shape.back());
            shape = shape.first(shape.size() - 1);
            return length;
        };
        const auto if_usable = [](std::uint64_t size) { return size <= max_block_size ? size : 0; };

        const bool is_number = item_size == 2 || item_size == 4 || item_size == 8;
        std::uint64_t record_size = item_size;
        std::uint64_t axis = take_axis();
        if (axis != 0 && axis <= max_fields) {
            record_size *= axis;
            axis = take_axis();
        }
        // Bytes may hold anything, so they are left to detection.
        const bool is_flat = record_size == item_size && (is_number || item_size == 1);
        basic.element_size = is_number ? static_cast<unsigned>(item_size) : 0;
        further.record_size = is_flat ? 0 : if_usable(record_size);
        further.row_size = if_usable(axis * record_size);
    }

    /// An output size that is enough for `size` bytes. With `rsyncable`, each half block may be a frame.
    [[nodiscard]] std::size_t bound(std::size_t size) const {
        constexpr std::size_t frame_overhead = 56;
        const std::size_t plain = compress_bound(size, basic);
        return further.rsyncable ? plain + frame_overhead * (size / (basic.block_size / 2) + 2) : plain;
    }

    [[nodiscard]] encoder make_encoder() const {
        encoder codec(basic);
        further.apply_to(codec);
        codec.set_dictionary(shared);
        return codec;
    }
};

/// As `hufflow::compress`, which it follows in keeping a few encoders' scratch memory for later calls.
std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const settings&);

}  // namespace hufflow::bindings
