#include "block/chooser.hpp"

#include <tuple>

namespace hufflow::block {
namespace {

int second_level_for(const transform_row& row, const choosing_effort& level) {
    if (row.is_search()) return level.second_search_level;
    return row.family ? 0 : level.second_detection_level;
}

}  // namespace

chooser::chooser(const transform_table& transforms) : rows_(transforms.rows) {
    HUFFLOW_ASSERT(rows_.size() <= max_transforms);
}

std::span<const chooser::candidate> chooser::probe(const kernels::kernel& kernel, byte_span bytes,
                                                   const settings& how) {
    kernel_ = &kernel;
    bytes_ = bytes;
    how_ = &how;
    level_ = &effort_at(how.level);
    chosen_ = nullptr;
    found_ = {};

    candidate_count_ = 0;
    for (const transform_row& row : rows_) {
        if (!row.is_allowed(how)) continue;
        const auto kind = static_cast<std::size_t>(row.kind);
        consider(row, splitters_[kind], how.level);
        if (const int lower = second_level_for(row, level_->choosing); lower != 0)
            consider(row, second_opinions_[kind], lower);
    }
    const auto found = std::span(candidates_).first(candidate_count_);
    std::ranges::sort(found, {}, [&](const candidate& each) {
        return std::tuple(with_penalty(each.bits.high, *each.row), each.row->kind, each.effort->number);
    });
    return found;
}

const transform_row* chooser::plan(std::optional<std::size_t> rival_size) {
    std::optional<std::uint64_t> best_bits;
    if (rival_size) best_bits = 8 * std::uint64_t{*rival_size};
    planned_size_ = bytes_.size();
    planned_bits_ = {};
    for (const candidate& next : std::span(candidates_).first(candidate_count_)) {
        if (best_bits && !may_beat(next, *best_bits)) continue;
        const std::uint64_t bits = with_penalty(plan_one(next), *next.row);
        planned_bits_[static_cast<std::size_t>(next.row->kind)] = bits;
        if (next.splitter->gave_up() || (best_bits && bits >= *best_bits)) continue;
        best_bits = bits;
        chosen_ = &next;
        planned_size_ = planes_.expected_size();
        planes_.keep();
    }
    return planned_size_ < bytes_.size() ? chosen_->row : nullptr;
}

std::size_t chooser::pack() {
    HUFFLOW_ASSERT(chosen_ != nullptr);
    planes_.finish();
    payload_writer counter({});
    write(counter);
    return counter.size();
}

void chooser::write(payload_writer& out) const {
    out.byte(static_cast<std::size_t>(chosen_->row->kind));
    chosen_->splitter->write_header(out, bytes_);
    planes_.write(out);
}

std::bitset<max_transforms> chooser::searches() const {
    std::bitset<max_transforms> kinds;
    for (const transform_row& row : rows_) kinds[static_cast<std::size_t>(row.kind)] = row.is_search();
    return kinds;
}

transforms::context chooser::job_for(const candidate& next) {
    return {*kernel_, bytes_, how_->given, *next.effort, scratch_, arena_, matcher_, found_};
}

void chooser::consider(const transform_row& row, std::unique_ptr<transforms::splitter>& splitter, int level) {
    if (!splitter) splitter = row.make_splitter();
    candidate next{&row, splitter.get(), &effort_at(level).transforming};
    const std::optional<transforms::estimate> bits = splitter->probe(job_for(next));
    if (!bits) return;
    next.bits = *bits;

    // A second opinion that finds the same layout would give the same plan.
    candidate* const last = candidate_count_ != 0 ? &candidates_[candidate_count_ - 1] : nullptr;
    if (last != nullptr && last->row == &row && bits->layout.width != 0 &&
        bits->layout == last->bits.layout) {
        last->bits = {std::min(last->bits.low, bits->low), std::min(last->bits.high, bits->high),
                      bits->layout};
    } else {
        candidates_[candidate_count_++] = next;
    }
}

/// Adds what the transform must save to pay for its decoding time.
std::uint64_t chooser::with_penalty(std::uint64_t bits, const transform_row& row) const {
    return bits + bits * row.min_saving * level_->choosing.min_saving_percent / (1024 * 100);
}

// Only a low end rules a candidate out. The closer look takes time, so it comes second.
bool chooser::may_beat(const candidate& next, std::uint64_t best_bits) {
    const std::uint64_t reach = best_bits * level_->choosing.reach_percent / 100;
    if (next.row->is_search() && chosen_ != nullptr && chosen_->splitter->has_used_repeats()) {
        // It gains little on its sample's promise then, or on its own plan at a lower level.
        const std::uint64_t planned = planned_bits_[static_cast<std::size_t>(next.row->kind)];
        if (next.bits.high * 3 / 4 >= reach || planned * 3 / 4 >= best_bits) return false;
    }
    return with_penalty(next.bits.low, *next.row) < reach &&
           with_penalty(next.splitter->look_closer(job_for(next), next.bits), *next.row) < reach;
}

/// Returns the bits that the payload is expected to take.
std::uint64_t chooser::plan_one(const candidate& next) {
    entropy_coding::effort coding = level_->*next.row->coding;
    coding.has_standard_tables &= how_->may_use(release::v1_2);
    planes_.reset(*kernel_, bytes_.size(), coding);
    next.splitter->split(job_for(next), planes_);
    payload_writer header({});
    next.splitter->write_header(header, bytes_);
    return 8 * std::uint64_t{header.size() + planes_.expected_size()};
}

}  // namespace hufflow::block
