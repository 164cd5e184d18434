#include "transform/numbers/numbers.hpp"

#include "transform/numbers/detect.hpp"
#include "transform/stages/columns/reader.hpp"

namespace hufflow::transforms::numbers {

std::optional<estimate> splitter::probe(const context& job) {
    const std::optional<std::uint64_t> bits = detect_layout(job, columns_.memory(), layout_);
    if (!bits) return std::nullopt;
    // The samples know nothing of sorted entries, nor of columns that follow from others.
    return estimate{.low = *bits - *bits / 8, .high = *bits};
}

void splitter::split(const context& job, plane_sink& planes) {
    columns_.start(job);
    const std::span<columns::number> values =
        columns_.memory().take<columns::number>(layout_.records(job.block.size()));
    layout_.for_each_field([&](const field& each, std::size_t start, kernels::numbers::field where) {
        job.kernel.number_loops->load_field(&job.block[start], where, values.size(), values.data());
        columns_.add_root(values, each.kind);
    });
    gave_up_ = !columns_.out().finish(job, planes);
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
