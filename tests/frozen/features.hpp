// Which parts of the format some decoded files use.
#pragma once

#include "reference/records.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <tuple>

namespace hufflow::test {

using numbers = std::set<std::size_t>;
using names = std::set<std::string>;

struct features {
    std::size_t frames = 0;
    std::size_t stored_blocks = 0;
    std::size_t coded_blocks = 0;
    numbers transforms, element_sizes, residuals, lanes, sections;
    std::set<std::tuple<std::size_t, std::size_t, bool>> plane_formats;

    numbers offset_sizes, ages;
    names of_matches;

    std::set<std::tuple<std::size_t, std::size_t, bool>> field_formats;  ///< Size, order and byte order.
    names of_records;

    numbers steps, string_kinds;

    void add(const reference::decoded& file) {
        frames += file.frames;
        for (const reference::block_outline& block : file.blocks) {
            ++(block.coded ? coded_blocks : stored_blocks);
            add_payload(block);
        }
    }

private:
    void add_payload(const reference::block_outline& block) {
        if (!block.coded) return;
        transforms.insert(block.transform);
        for (const reference::block_outline& segment : block.segments) add_payload(segment);
        if (!block.segments.empty()) return;
        lanes.insert(block.lanes);
        for (const auto& section : block.sections) sections.insert(section.kind);
        steps.insert(block.steps.begin(), block.steps.end());
        string_kinds.insert(block.string_kinds.begin(), block.string_kinds.end());
        if (block.transform == 1) add_elements(block);
        if (block.transform == 2) add_matches(block);
        if (block.transform == 3) add_records(block);
    }

    void add_elements(const reference::block_outline& block) {
        element_sizes.insert(block.element_size);
        residuals.insert(block.residual);
        plane_formats.emplace(block.element_size, block.residual, block.big_endian);
    }

    void add_matches(const reference::block_outline& block) {
        for (const std::byte token : block.planes.at(0))
            offset_sizes.insert(std::to_integer<unsigned>(token) / 64);
        for (const std::byte only : block.planes.at(3)) {
            if (only > std::byte{248}) ages.insert(257 - std::to_integer<unsigned>(only));
        }
        const auto has_at_least = [&](std::size_t plane, unsigned least) {
            return std::ranges::any_of(block.planes.at(plane), [&](std::byte value) {
                return std::to_integer<unsigned>(value) >= least;
            });
        };
        if (block.sequences == 0) of_matches.insert("no sequences");
        if (has_at_least(1, 255)) of_matches.insert("long run");
        if (has_at_least(2, 255)) of_matches.insert("long length");
        if (has_at_least(7, 1)) of_matches.insert("far offset");
        if (has_at_least(10, 1)) of_matches.insert("long value of three bytes");
    }

    void add_records(const reference::block_outline& block) {
        reference::reader in{block.description, reference::fault::corrupt};
        const reference::record_layout layout = reference::read_record_layout(in, block.original_size);
        const auto note = [&](bool is_used, const char* name) {
            if (is_used) of_records.insert(name);
        };
        for (const reference::record_field& field : layout.fields) {
            field_formats.emplace(field.size, field.starts.size(), field.big_endian);
            note(field.neighbour, "neighbour");
            note(field.above, "above");
            note(field.neighbour && field.above, "both");
        }
        for (const auto& common : layout.common_bytes) note(true, common ? "sparse" : "dense");
        note(layout.record_size == 256, "widest");
        note(layout.paddings != 0, "padding");
        note(layout.records_before != 0, "part of a first row");
        note(!layout.head.empty(), "head");
        note(!layout.tail.empty(), "tail");
    }
};

}  // namespace hufflow::test
