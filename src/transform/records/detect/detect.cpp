#include "transform/records/detect/detect.hpp"

#include "transform/records/detect/boundaries.hpp"
#include "transform/records/detect/predictors.hpp"
#include "transform/records/detect/rows.hpp"
#include "transform/records/detect/width.hpp"

namespace hufflow::transforms::records {
namespace {

// In a shorter block a search would take longer than the coding, and tables would eat what it gained.
constexpr std::size_t min_searched_block = 4096;

// Wider records are not pixels, so rows are not sought for them.
constexpr unsigned max_pixel_size = 16;

/// 1 at the default level.
std::size_t effort_of(const context& job) {
    return job.level.detection_sample / 4096;
}

/// A record too wide for the format is still a row, of whatever it is made of.
hints within_limits(hints given) {
    if (given.record_size > max_width) return {given.element_size, 0, given.record_size};
    return given;
}

std::optional<unsigned> choose_width(const context& job, const hints& given) {
    if (given.record_size != 0) return static_cast<unsigned>(given.record_size);
    const unsigned unit = std::max(given.element_size, 1U);
    if (job.block.size() >= min_searched_block) {
        const lag_meter meter(*job.kernel.record_loops, job.block, job.block.size() / 4);
        const unsigned limit = effort_of(job) > 1 ? max_width : max_width / 2;
        if (const auto width = find_width(meter, job.block, unit, limit)) return width;
    }
    if (unit == 3 || given.row_size != 0) return unit;
    return std::nullopt;
}

std::size_t choose_row_size(const context& job, const hints& given, unsigned width) {
    if (given.row_size == 0) {
        const bool is_sought = width <= max_pixel_size && job.block.size() >= min_searched_block;
        return is_sought ? find_row_size(*job.kernel.record_loops, job.block, width, effort_of(job)) : 0;
    }
    // Where the format allows no row so short, several make one.
    const std::size_t row_size = (min_row * width + given.row_size - 1) / given.row_size * given.row_size;
    return row_size <= job.block.size() / 2 ? row_size : 0;
}

/// One number to a record, of a size that divides 8, with at most a second delta.
bool is_flat_array(const field_list& fields, unsigned width) {
    const auto is_predicted = [](const field& part) { return !part.is_plain(); };
    const auto is_simple = [](const field& part) {
        return !part.how.above && !part.how.neighbour && part.how.order < 3;
    };
    return 8 % width == 0 && std::ranges::count_if(fields, is_predicted) <= 1 &&
           std::ranges::all_of(fields, is_simple);
}

/// All that a flat array gains from being cut into records is sparse planes, which must save a 16th. Each
/// saves at most a bit, so numbers that cost over two thirds of their size have too few.
std::optional<record_costs> choose_fields(record_sample& sample, field_list& fields) {
    find_fields(sample, fields);
    const bool is_rough = 3 * propose_predictors(sample, fields) >
                          2 * 8 * record_sample::bit * static_cast<int>(sample.width());
    if (is_rough && is_flat_array(fields, sample.width())) return std::nullopt;

    const record_costs costs = confirm_predictors(sample, fields);
    if (16 * costs.sparse_gain <= costs.predicted && is_flat_array(fields, sample.width()))
        return std::nullopt;
    return costs;
}

/// About the size of a layout's header, and of its sections' headers.
std::size_t overhead_bytes(const layout& found) {
    std::size_t bytes = found.where.head_size + found.where.tail_size() + 2 * std::size_t{found.where.width};
    for (const field& part : found.fields) bytes += 1 + part.size * part.how.order;
    return bytes;
}

}  // namespace

std::optional<std::uint64_t> detect_layout(const context& job, layout& found) {
    const hints given = within_limits(job.given);
    // Elements of one byte ask for no numeric transform.
    if (given.element_size == 1 && given.record_size == 0 && given.row_size == 0) return std::nullopt;

    const std::optional<unsigned> width = choose_width(job, given);
    if (!width || job.block.size() / *width < 2 * min_records + min_row) return std::nullopt;

    const std::size_t row_size = choose_row_size(job, given, *width);
    // Without rows there is little to add to the byte planes of such short numbers.
    if (*width <= 2 && row_size == 0 && given.record_size == 0 && effort_of(job) == 1) return std::nullopt;

    const std::size_t origin = row_size % *width == 0 ? 0 : find_row_start(job.block, *width, row_size);
    record_sample sample(*job.kernel.record_loops, job.block,
                         grid::through(origin, job.block.size(), *width, row_size),
                         job.level.detection_sample, job.scratch);
    const std::optional<record_costs> costs = choose_fields(sample, found.fields);
    if (!costs) return std::nullopt;

    const unsigned shift = found.fields[0].start;
    for (field& part : found.fields) part.start -= shift;
    const bool needs_rows = found.looks_above() || row_size % *width != 0;
    found.where = grid::through(origin + shift, job.block.size(), *width, needs_rows ? row_size : 0);

    const std::uint64_t plane_bits =
        static_cast<std::uint64_t>(costs->predicted) * found.where.count() / record_sample::bit;
    return plane_bits + 8 * overhead_bytes(found);
}

}  // namespace hufflow::transforms::records
