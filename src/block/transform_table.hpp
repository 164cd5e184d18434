// The one list of transforms. The chooser, the decoder, the tallies and the names all follow from it.
#pragma once

#include "block/block.hpp"
#include "block/levels.hpp"

#include <memory>
#include <string_view>

namespace hufflow::block {

struct transform_row {
    transform_kind kind;
    std::string_view name;
    release first_release;
    int lowest_level;
    std::unique_ptr<transforms::splitter> (*make_splitter)();
    transforms::restore_function* restore;
    /// Which of a level's efforts its planes get.
    entropy_coding::effort effort::*coding;
    /// What it must save to pay for its decoding time, in 1024ths, at the default level.
    unsigned min_saving;
    /// For a transform that gains from a longer block. Neighbouring cells of one family make one segment.
    std::optional<transform_kind> family{};

    /// The head of a family searches the whole block, which takes far longer than detecting a layout.
    [[nodiscard]] bool is_search() const { return family == kind; }

    [[nodiscard]] bool is_allowed(const settings& how) const {
        return how.level >= lowest_level && how.may_use(first_release) &&
               !how.excluded[static_cast<std::size_t>(kind)];
    }
};

template <class Splitter>
std::unique_ptr<transforms::splitter> make_splitter() {
    return std::make_unique<Splitter>();
}

/// A row's index is its kind.
struct transform_table {
    std::span<const transform_row> rows;
};

}  // namespace hufflow::block
