// Records that give the decoder, or the search for their layout, the most work.
#pragma once

#include "records/description.hpp"
#include "support/frame_builder.hpp"

namespace hufflow::test {

/// Fields of one byte, each with every predictor, in the shortest rows: those are too short for a vector.
inline record_description busiest_records(std::size_t width, std::size_t count, bool is_sparse) {
    record_description records;
    records.width = width;
    records.row = 16;
    records.padding = width - 1;
    records.padding_plane.resize(count / records.row * records.padding);
    for (std::size_t i = 0; i < width; ++i) {
        records.fields.push_back({.order = 3, .neighbour = i != 0, .above = true});
        records.planes.push_back(noise(count, i));
        records.common.push_back(is_sparse ? std::optional(std::byte{}) : std::nullopt);
    }
    return records;
}

/// Wide records that drift, and often repeat whole, so that both records and matches get a full try.
inline bytes drifting_records(std::size_t size) {
    choices choose(1);
    bytes record = noise(127);
    bytes content;
    while (content.size() < size) {
        for (std::size_t changes = choose.below(40); changes > 0; --changes) {
            std::byte& changed = record[choose.below(record.size())];
            changed = static_cast<std::byte>(std::to_integer<unsigned>(changed) + 1);
        }
        append(content, record);
    }
    return content;
}

}  // namespace hufflow::test
