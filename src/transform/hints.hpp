#pragma once

#include <cstddef>

namespace hufflow::transforms {

/// What the caller says of the data, in bytes. 0: detect it. A wrong hint costs size, never data.
struct hints {
    unsigned element_size = 0;
    std::size_t record_size = 0;
    std::size_t row_size = 0;

    /// 1, 2, 4 or 8, or else 0. Elements of 3 bytes are records.
    [[nodiscard]] unsigned flat_element_size() const { return element_size == 3 ? 0 : element_size; }

    bool operator==(const hints&) const = default;
};

}  // namespace hufflow::transforms
