#include "transform/stages/columns/writer.hpp"

#include "transform/stages/columns/decimals.hpp"
#include "transform/stages/columns/distinct.hpp"

#include <bit>

namespace hufflow::transforms::columns {
namespace {

using kernels::numbers::range;
using kernels::numbers::zigzag;

/// A shorter column gains less from any step than the step's bytes in the script.
constexpr std::size_t least_stepped = 6;
constexpr std::size_t least_referring = 32;

bool is_float(meaning kind) {
    return kind == meaning::binary32 || kind == meaning::binary64;
}

std::size_t count_of(number_span values, number value) {
    return static_cast<std::size_t>(std::ranges::count(values, value));
}

}  // namespace

void writer::start(const context& job, const effort& level) {
    out_.clear();
    memory_ = &job.arena;
    roots_.clear();
    loops_ = job.kernel.number_loops;
    level_ = level;
    prices_.emplace(job.kernel, level_, *memory_);
}

void writer::return_to(const mark& earlier) {
    out_.return_to(earlier.written);
    roots_.resize(earlier.roots);
}

void writer::add_root(number_span values, meaning kind) {
    if (values.empty()) return;
    root added{{}, out_.script_size(), 0};
    const bool may_refer = level_.references != 0 && values.size() >= least_referring;
    if (const range whole = may_refer ? loops_->survey(values.data(), values.size()) : range{};
        whole.varying_bits != 0) {
        const std::span<number> copy = out_.memory().take<number>(values.size());
        std::ranges::copy(values, copy.begin());
        added.values = copy;
        added.limit = kind == meaning::index ? whole.most + 1 : 0;
    }
    if (added.values.empty() || !try_references(values, kind)) add(values, {.kind = kind});
    roots_.push_back(added);
}

void writer::add(number_span values, options allowed) {
    out_.spend(values.size());
    if (values.empty()) return;
    const base::arena::scope temporary(*memory_);
    const range whole = loops_->survey(values.data(), values.size());
    if (whole.varying_bits == 0) {
        begin(step::constant);
        out_.varint(zigzag(values[0]));
    } else if (values.size() < least_stepped ||
               allowed.depth + 1 >= max_depth) {  // floats may take two levels
        add_tokens(values, values.first(std::min(values.size(), level_.sample_size)), whole);
    } else {
        add_varied(values, whole, allowed);
    }
}

void writer::add_varied(number_span values, range whole, options allowed) {
    const sample part = prices_->sample_of(values);
    if (try_mostly_one(values, part, allowed)) return;

    const priced_step best = prices_->best_step(part, allowed.in_order());
    if (is_float(allowed.kind) && try_floats(values, part, best.bits, allowed)) return;
    if (best.kind != step::runs && try_dictionary(values, best.bits, allowed)) return;
    if (best.kind == step::deltas) return add_deltas(values, allowed);
    if (best.kind == step::runs) return add_exceptions(values, step::runs, values[0], allowed);
    if (!try_sparse(values, part, allowed)) add_tokens(values, part.values, whole);
}

void writer::add_tokens(number_span values, number_span sampled, range whole) {
    token_code code = prices_->best_code(sampled, values.size(), whole).code;
    const std::span<number> residuals = memory_->take<number>(values.size());
    number greatest = loops_->to_residuals(values.data(), values.size(), code, residuals.data());
    if (code.factor != 1 && greatest / 2 > (whole.most - whole.least) / code.factor) {
        code.factor = common_factor(values, whole);  // the sample missed a value that is no multiple
        greatest = loops_->to_residuals(values.data(), values.size(), code, residuals.data());
    }
    const std::span<std::uint8_t> tokens = out_.memory().take<std::uint8_t>(values.size());
    const tokenised made = prices_->tokenise(residuals, greatest, tokens.data());

    begin(step::tokens);
    out_.byte(made.precision | (code.is_signed ? signed_flag : 0) | (code.factor != 1 ? factor_flag : 0));
    out_.varint(zigzag(code.base));
    if (code.factor != 1) out_.varint(code.factor);
    out_.add_tokens(tokens, made.greatest, made.entropy, made.token_bits);
    if (made.extra_bits != 0)
        out_.add_extra_bits(*loops_, residuals, tokens.data(), made.precision, made.extra_bits);
}

void writer::add_deltas(number_span values, options allowed) {
    const std::span<number> deltas = memory_->take<number>(values.size() - 1);
    loops_->subtract(values.data() + 1, values.data(), deltas.size(), deltas.data());
    begin(step::deltas);
    out_.varint(zigzag(values[0]));
    --allowed.deltas;
    add(deltas, allowed.beneath());
}

/// For runs, `usual` is the first value.
void writer::add_exceptions(number_span values, step kind, number usual, options allowed) {
    const bool is_runs = kind == step::runs;
    const number_span rest = values.subspan(is_runs ? 1 : 0);
    const std::span<number> positions = memory_->take<number>(values.size() + 1);
    const std::span<number> exceptions = memory_->take<number>(values.size());
    const std::size_t count =
        loops_->list_unlike(rest.data(), is_runs ? values.data() : &usual, is_runs ? 1 : 0, rest.size(),
                            &positions[1], exceptions.data());
    const std::span<number> gaps = memory_->take<number>(count);
    positions[0] = is_runs ? ~number{1} : ~number{0};
    for (std::size_t i = 0; i < count; ++i) gaps[i] = positions[i + 1] - positions[i] - 1;

    begin(kind);
    out_.varint(zigzag(usual));
    out_.varint(count);
    add(gaps, {.depth = allowed.depth + 1, .deltas = 0, .runs = false, .dictionary = false});
    (is_runs ? allowed.runs : allowed.sparse) = false;
    add(exceptions.first(count), allowed.beneath(is_float(allowed.kind) ? allowed.kind : meaning::whole));
}

// Such a column needs no prices, and its exceptions are then few enough to treat with care.
bool writer::try_mostly_one(number_span values, const sample& part, options allowed) {
    if (!allowed.runs || values.size() < 8 * least_stepped) return false;
    const std::size_t changes = part.deltas.size() - count_of(part.deltas, 0);
    if (16 * changes > part.deltas.size()) return false;
    const number usual = middle_of(part.values);
    const bool is_sparse = allowed.sparse && part.values.size() - count_of(part.values, usual) <= changes;
    add_exceptions(values, is_sparse ? step::sparse : step::runs, is_sparse ? usual : values[0], allowed);
    return true;
}

// A Huffman code takes at least a bit, even for a value that is nearly certain.
bool writer::try_sparse(number_span values, const sample& part, options allowed) {
    if (!allowed.sparse) return false;
    const number usual = middle_of(part.values);
    const std::size_t others = part.values.size() - count_of(part.values, usual);
    if (3 * others > part.values.size()) return false;
    constexpr std::uint64_t gaps_table_bits = 40;
    const std::size_t expected = others * values.size() / part.values.size();
    if (!prices_->pays(position_bits(expected, values.size()) + gaps_table_bits, values.size())) return false;
    add_exceptions(values, step::sparse, usual, allowed);
    return true;
}

bool writer::try_floats(number_span values, const sample& part, std::uint64_t rival_bits, options allowed) {
    const auto form = find_decimals(part.values, allowed.kind == meaning::binary32);
    if (!form) return false;
    const std::span<number> wholes = memory_->take<number>(values.size());
    const std::span<number> corrections = memory_->take<number>(values.size());
    split_floats(*loops_, values, *form, wholes.data(), corrections.data());
    const bool is_exact =
        loops_->survey(corrections.data(), values.size()).varying_bits == 0 && corrections[0] == 0;
    if (!is_exact && prices_->price(wholes) + prices_->price(corrections) >= rival_bits) return false;

    if (!is_exact) {
        begin(step::sum);
        out_.spend(values.size());
        allowed = allowed.beneath();
    }
    begin(step::floats);
    out_.byte(form->digits | (form->is_single ? single_flag : 0));
    add(wholes, allowed.beneath());
    if (!is_exact) add(corrections, allowed);
    return true;
}

// The entries are sorted, so that they are cheap as deltas, and near values have near indexes.
bool writer::try_dictionary(number_span values, std::uint64_t rival_bits, options allowed) {
    const std::uint64_t bits_each = rival_bits / values.size();
    if (!allowed.dictionary || allowed.kind == meaning::index || bits_each < level_.least_dictionary_bits)
        return false;
    // An index seldom takes less than its share of the entries says.
    const std::size_t most =
        std::min(values.size() * 2 / 3,
                 std::size_t{1} << std::min<std::uint64_t>(bits_each + (level_.prices_matches ? 4 : 0), 22));
    const std::span<number> indexes = memory_->take<number>(values.size());
    const std::span<number> entries = list_distinct(values, most, indexes, *memory_);
    if (entries.empty()) return false;
    sort_entries(*loops_, entries, indexes, *memory_);

    allowed.dictionary = false;
    if (!prices_->pays(prices_->price(entries) + prices_->price(indexes, allowed.in_order()), rival_bits))
        return false;
    begin(step::dictionary);
    out_.varint(entries.size());
    add(entries, {.kind = allowed.kind, .depth = allowed.depth + 1, .runs = false, .dictionary = false});
    add(indexes, allowed.beneath());
    return true;
}

}  // namespace hufflow::transforms::columns
