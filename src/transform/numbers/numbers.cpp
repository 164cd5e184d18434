#include "transform/numbers/numbers.hpp"

#include "transform/numbers/detect.hpp"
#include "transform/stages/columns/reader.hpp"

namespace hufflow::transforms::numbers {
namespace {

// Whatever its field's size, a number takes 8 bytes in each step, and again if later columns may refer to it.
// These bound that memory. A block with longer columns is still coded as segments.
constexpr std::size_t longest_column = std::size_t{1} << 20;
constexpr std::size_t most_referable = std::size_t{1} << 18;

}  // namespace

std::optional<estimate> splitter::probe(const context& job) {
    const std::optional<std::uint64_t> bits = detect_layout(job, layout_);
    if (!bits || layout_.records(job.block.size()) > longest_column) return std::nullopt;
    // The low end may not hold, but a plan takes so long that it must be likely to win.
    return estimate{.low = *bits, .high = *bits};
}

void splitter::split(const context& job, plane_sink& planes) {
    // Above this, steps are chosen for the matches in their tokens. Arrays have few, and would lose by it.
    constexpr int highest_level = 6;
    const columns::effort level = columns::effort_at(std::min(job.level.number, highest_level));
    const bool may_refer =
        layout_.field_count > 1 && layout_.field_count * layout_.records(job.block.size()) <= most_referable;
    gave_up_ =
        !(may_refer && try_split(job, level, planes)) && !try_split(job, level.without_references(), planes);
}

bool splitter::try_split(const context& job, const columns::effort& level, plane_sink& planes) {
    const base::arena::scope temporary(job.arena);
    columns_.start(job, level);
    const std::span<columns::number> values =
        job.arena.take<columns::number>(layout_.records(job.block.size()));
    layout_.for_each_field([&](const field& each, std::size_t start, kernels::numbers::field where) {
        job.kernel.number_loops->load_field(&job.block[start], where, values.size(), values.data());
        columns_.add_root(values, each.kind);
    });
    return columns_.finish(job, planes);
}

void splitter::write_header(payload_writer& out, byte_span block) const {
    write_layout(out, layout_, block);
    columns_.out().write_header(out);
}

void restore(const restore_context& job, std::span<std::uint8_t> block) {
    const layout used = read_layout(job.in, block);
    columns::reader in(job, block.size());
    if (in.text_size() != 0) in.fail("a block of numbers has text");
    used.for_each_field([&](const field& /*each*/, std::size_t start, kernels::numbers::field where) {
        const base::arena::scope column(job.arena);
        const columns::number_span values = in.read_root(used.records(block.size()));
        job.kernel.number_loops->store_field(values.data(), values.size(), where, &block[start]);
    });
    in.finish();
}

}  // namespace hufflow::transforms::numbers
