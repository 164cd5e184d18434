// Blocks of records, spelt out as the format has them. Tests can thus make any payload, valid or not, and
// know what it holds without the library's help.
#pragma once

#include "block/generators.hpp"

#include <optional>

namespace hufflow::test {

struct field_description {
    unsigned size = 1;
    unsigned order = 0;
    bool neighbour = false;
    bool above = false;
    bool big_endian = false;
    std::array<std::uint64_t, 3> starts{};
};

struct record_description {
    std::size_t width = 1;
    std::size_t row = 0;
    std::size_t padding = 0;
    std::size_t skipped = 0;
    std::vector<field_description> fields;
    bytes head;
    bytes tail;
    std::vector<bytes> planes;                     ///< Of residuals, all as long as there are records.
    std::vector<std::optional<std::byte>> common;  ///< Of each plane, if it is sparse.
    bytes padding_plane;

    /// The block that it stands for, if it is valid.
    [[nodiscard]] bytes block() const;

    [[nodiscard]] bytes header() const;
    /// With every plane in a stored section.
    [[nodiscard]] bytes payload() const;
};

/// A valid description that may use anything in the format. Its residuals are mostly small.
record_description random_records(choices& choose, std::size_t max_size);

}  // namespace hufflow::test
