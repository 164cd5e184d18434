#include "block/transform_table.hpp"

#include "transform/elements/elements.hpp"
#include "transform/lines/lines.hpp"
#include "transform/matches/matches.hpp"
#include "transform/none/none.hpp"
#include "transform/numbers/numbers.hpp"
#include "transform/records/records.hpp"

namespace hufflow::block {
namespace {

constexpr std::array transform_rows = {
    transform_row{.kind = transform_kind::none,
                  .name = "none",
                  .first_release = release::v1_0,
                  .lowest_level = min_level,
                  .make_splitter = make_splitter<transforms::none::splitter>,
                  .restore = transforms::none::restore,
                  .coding = &effort::coding_bytes,
                  .min_saving = 0,
                  .family = transform_kind::matches},
    transform_row{.kind = transform_kind::elements,
                  .name = "elements",
                  .first_release = release::v1_0,
                  .lowest_level = min_level,
                  .make_splitter = make_splitter<transforms::elements::splitter>,
                  .restore = transforms::elements::restore,
                  .coding = &effort::coding_bytes,
                  .min_saving = 0},
    transform_row{.kind = transform_kind::matches,
                  .name = "matches",
                  .first_release = release::v1_1,
                  .lowest_level = default_level,
                  .make_splitter = make_splitter<transforms::matches::splitter>,
                  .restore = transforms::matches::restore,
                  .coding = &effort::coding_sequences,
                  .min_saving = 16,
                  .family = transform_kind::matches},
    transform_row{.kind = transform_kind::records,
                  .name = "records",
                  .first_release = release::v1_1,
                  .lowest_level = default_level,
                  .make_splitter = make_splitter<transforms::records::splitter>,
                  .restore = transforms::records::restore,
                  .coding = &effort::coding_fields,
                  .min_saving = 16},
    transform_row{.kind = transform_kind::numbers,
                  .name = "numbers",
                  .first_release = release::v1_2,
                  .lowest_level = default_level,
                  .make_splitter = make_splitter<transforms::numbers::splitter>,
                  .restore = transforms::numbers::restore,
                  .coding = &effort::coding_fields,
                  .min_saving = 128},
    transform_row{.kind = transform_kind::lines,
                  .name = "lines",
                  .first_release = release::v1_2,
                  .lowest_level = default_level,
                  .make_splitter = make_splitter<transforms::lines::splitter>,
                  .restore = transforms::lines::restore,
                  .coding = &effort::coding_fields,
                  .min_saving = 32,
                  .family = transform_kind::lines},
};

static_assert(transform_rows.size() <= max_transforms);
static_assert(std::ranges::all_of(transform_rows, [](const transform_row& row) {
    return &row == &transform_rows[static_cast<std::size_t>(row.kind)];
}));

}  // namespace

constexpr transform_table all_transforms{transform_rows};

}  // namespace hufflow::block

std::string_view hufflow::name_of(transform_kind transform) noexcept {
    const auto index = static_cast<std::size_t>(transform);
    return index < block::transform_rows.size() ? block::transform_rows[index].name : std::string_view();
}
