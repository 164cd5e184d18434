// The encoder's half of the lines transform.
#include "transform/lines/lines.hpp"
#include "transform/lines/writer.hpp"
#include "transform/stages/columns/distinct.hpp"

namespace hufflow::transforms::lines {
namespace {

/// Whether many of the lines equal an earlier one, which columns would pay for again. Equal lines have equal
/// sizes, so those of some sizes will do.
bool has_many_repeats(workshop shop, byte_span text, std::size_t count) {
    const base::arena::scope temporary(shop.memory);
    const std::span<slice> lines = shop.memory.take<slice>(count);
    shop.loops.split_lines(text.data(), 0, text.size(), count, lines.data());
    const std::uint32_t usual =
        std::max({lines[count / 4].size, lines[count / 2].size, lines[count / 2 + count / 4].size});
    std::size_t kept = 0;
    for (const slice line : lines) {
        lines[kept] = line;
        kept += (line.size - usual) % 4 == 0 && line.size > 1 ? 1 : 0;
    }
    const std::span<number> keys = shop.memory.take<number>(kept);
    shop.loops.make_keys(text.data(), lines.data(), kept, keys.data());
    return 4 * columns::count_repeats(keys, shop.memory) >= kept;
}

}  // namespace

std::optional<estimate> splitter::probe(const context& job) {
    recipes_ = detect_recipes(job);
    if (recipes_.size == 0) return std::nullopt;
    // A sample cannot say what columns will save, but lines that look so regular seldom lose.
    return estimate{.low = 0, .high = 0};
}

bool splitter::add_lines(const context& job, byte_span text, const recipe& how) {
    const base::arena::scope temporary(job.arena);
    const workshop shop{*job.kernel.line_loops, job.arena};
    const std::optional<cut> made = how.separator != 0 ? cut_cells(shop, text, how.separator)
                                                       : cut_values(shop, text, how.rule, how.leading_words);
    if (!made) return false;
    lines_ = made->selectors.size();
    columns_.out().spend(lines_);
    string_writer(job, columns_).add_templates(*made);
    return true;
}

void splitter::split(const context& job, plane_sink& planes) {
    const columns::effort level = columns::effort_at(job.level.number);
    const outcome first = try_split(job, level, planes);
    gave_up_ = (first == outcome::too_many_values ? try_split(job, level.without_references(), planes)
                                                  : first) != outcome::done;
}

splitter::outcome splitter::try_split(const context& job, const columns::effort& level, plane_sink& planes) {
    const base::arena::scope temporary(job.arena);
    columns_.start(job, level);
    const std::span<std::uint8_t> text = take_text(job.arena, job.block.size() + 1);
    *std::ranges::copy(job.block, text.begin()).out = '\n';

    const recipe* best = recipes_.items.data();
    std::uint64_t best_bits = UINT64_MAX;
    for (const recipe& how : std::span(recipes_.items).first(recipes_.size > 1 ? recipes_.size : 0)) {
        const columns::writer::mark start = columns_.here();
        const std::uint64_t bits =
            add_lines(job, text, how) ? columns_.out().bits_since(start.written) : UINT64_MAX;
        if (bits < best_bits) {
            best_bits = bits;
            best = &how;
        }
        columns_.return_to(start);
    }
    if (!add_lines(job, text, *best)) return outcome::no_cut;
    repeats_lines_ = has_many_repeats({*job.kernel.line_loops, job.arena}, text, lines_);
    return columns_.finish(job, planes) ? outcome::done : outcome::too_many_values;
}

void splitter::write_header(payload_writer& out, byte_span /*block*/) const {
    out.varint(lines_ - 1);
    columns_.out().write_header(out);
}

}  // namespace hufflow::transforms::lines
