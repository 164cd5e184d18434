// Valid payloads of numbers and lines that spend all of a block's budget, on the most work or the most
// memory.
#pragma once

#include "block/sequences.hpp"
#include "lines/scripts.hpp"
#include "support/frame_builder.hpp"

namespace hufflow::test {

inline bytes varints(std::initializer_list<std::uint64_t> values) {
    bytes fields;
    for (const std::uint64_t value : values) append_varint(fields, value);
    return fields;
}

inline bytes copies_of(view unit, std::size_t count) {
    bytes all;
    while (count-- > 0) append(all, unit);
    return all;
}

/// A pool whose repeats are matches, so that it takes a few bytes whatever its size.
class matched_pool {
public:
    matched_pool& add(view unit, std::size_t count = 1) {
        const std::size_t written = count > 3 ? 1 : count;
        append(parsed_.literals, copies_of(unit, written));
        run_ += written * unit.size();
        if (written == count) return *this;
        parsed_.sequences.push_back({run_, (count - 1) * unit.size(), unit.size()});
        run_ = 0;
        return *this;
    }

    void write(bytes& list, bytes& sections) const {
        const match_planes planes = planes_of(parsed_);
        append_varint(list, planes.original_size);
        if (planes.original_size != 0) append_varint(list, planes.count + 1);
        for (const bytes& plane : planes.of) {
            if (!plane.empty()) append(sections, section(stored_section, 0, plane));
        }
    }

private:
    parsed_block parsed_;
    std::size_t run_ = 0;
};

inline bytes payload_of_script(bytes header, const matched_pool& script, const matched_pool& text = {}) {
    bytes sections(1);  // no lanes
    append_integer(header, 3, 1);
    for (const matched_pool& pool : {script, matched_pool(), text}) pool.write(header, sections);
    append(header, sections);
    return header;
}

/// Each number passes through seven steps of floats, the slowest step.
inline scripted_block deepest_numbers(std::size_t size) {
    return {payload_of_script(varints({4, 3, 0, 2}), matched_pool().add(varints({6, 22}), 7).add(bytes(2))),
            bytes(size)};
}

/// Each byte is a number of 64 bits, which is also kept.
inline scripted_block longest_numbers(std::size_t size) {
    return {payload_of_script(varints({4, 0, 0, 0}), matched_pool().add(to_bytes("\x80")).add(bytes(1))),
            bytes(size)};
}

/// The start of a script in which every line has the one template, with a column for each hole.
inline matched_pool own_columns(std::size_t holes) {
    return matched_pool().add(varints({1, 0, 0, 0, 2 * holes, holes, 2, 0, 0, 2}));
}

/// One line, with a column and two kept roots for each four bytes.
inline scripted_block most_columns(std::size_t size) {
    const std::size_t holes = size / 4;
    const bytes decimal = to_bytes({"\x02\x42\x80\x04\x80\x00", 6});
    return {payload_of_script(varints({5, 0}), own_columns(holes).add(decimal, holes),
                              matched_pool().add(to_bytes("\n"), holes + 1)),
            copies_of(to_bytes("0.00"), holes)};
}

/// One byte, and as many empty strings as the budget's fixed part allows.
inline scripted_block emptiest_columns() {
    constexpr std::size_t holes = 1023;
    return {payload_of_script(varints({5, 0}), own_columns(holes).add(bytes(1), holes),
                              matched_pool().add(to_bytes("x")).add(to_bytes("\n"), 2 * holes + 1)),
            to_bytes("x")};
}

/// Each byte is a decimal that is printed with 21 digits, of which it shows one.
inline scripted_block widest_decimals(std::size_t size) {
    constexpr std::size_t holes = 255;
    const std::size_t lines = size / (holes + 1);
    bytes content = copies_of(to_bytes(std::string(holes, '0') + '\n'), lines);
    content.pop_back();
    return {
        payload_of_script(varints({5, lines - 1}), own_columns(holes).add(varints({2, 20, 0, 0, 0}), holes),
                          matched_pool().add(to_bytes("\n"), holes + 1)),
        content};
}

/// Short columns, from 2 up to a fifth of `size`, and then a long one. Blocks that differ in that count need
/// their long arrays at different places of a decoder's memory.
inline scripted_block late_column(std::size_t size, std::size_t short_columns) {
    constexpr std::size_t holes = 127;
    const std::size_t lines = size / (2 * holes + 1);
    matched_pool script;
    script.add(varints({2, 4, 2, 1, 0, 0, 0, 0}));                       // only the first line has template 0
    script.add(varints({4, 2 * holes, 1, 0, 0, 0, 2 * short_columns}));  // the counts of holes
    script.add(
        varints({short_columns + 1, 2, 0, 5, 2, 1, 0, 2 * short_columns, 0, 0}));  // 0, 1, 2... n, n, n
    script.add(bytes(1), short_columns).add(varints({2, 0, 0, 0, 22}));
    const bytes line = to_bytes('\n' + std::string(2 * holes, '1'));
    return {payload_of_script(varints({5, lines}), script,
                              matched_pool().add(to_bytes("\n"), 2 * short_columns + holes + 2)),
            copies_of(line, lines)};
}

}  // namespace hufflow::test
