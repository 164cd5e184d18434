#include "block/segments.hpp"

namespace hufflow::block {
namespace {

constexpr std::size_t cell_size = default_block_size;
static_assert(cell_size >= min_segment_size);

/// Two varints.
constexpr std::size_t max_segment_overhead = 8;

byte_span cell_at(byte_span bytes, std::size_t start) {
    return bytes.subspan(start, std::min(cell_size, bytes.size() - start));
}

/// The default leaves some text to one search that a higher level gives to another.
const transform_row* likeliest_search(const kernels::kernel& kernel, byte_span cell, const settings& how,
                                      chooser& choices) {
    settings searches = how;
    searches.excluded |= ~choices.searches();
    const auto candidates = choices.probe(kernel, cell, searches);
    return candidates.empty() ? nullptr : candidates.front().row;
}

struct verdict {
    const transform_row* row = nullptr;  ///< Null if none applies.
    std::size_t width = 0;               ///< Of its items, if it was planned as an array.
    std::size_t size = 0;                ///< Of that plan.
};

/// The transform that the default level would take, or one of its family.
verdict judge_cell(const kernels::kernel& kernel, byte_span cell, const settings& how, chooser& choices) {
    settings quick = how;
    quick.level = default_level;
    const auto candidates = choices.probe(kernel, cell, quick);
    if (candidates.empty()) return {};
    const transform_row& first = *candidates.front().row;
    const auto has_family = [&](const chooser::candidate& other) { return other.row->family.has_value(); };
    if (first.family && std::ranges::all_of(candidates, has_family))
        return {first.is_search() ? likeliest_search(kernel, cell, how, choices) : &first};
    const transform_row* const planned = choices.plan();
    if (planned == nullptr) return {&first};
    return {planned, choices.chosen().bits.layout.width, choices.planned_size()};
}

}  // namespace

std::optional<std::size_t> segment_encoder::survey(const kernels::kernel& kernel, byte_span block,
                                                   const settings& how, chooser& choices) {
    constexpr std::size_t any_size = SIZE_MAX;
    if (block.size() <= cell_size || how.level < default_level || !how.may_use(release::v1_2))
        return any_size;
    find_groups(kernel, block, how, choices);
    if (groups_.size() > 1) return std::nullopt;
    const group& only = groups_.front();
    if (only.is_family) return any_size;
    if (only.width == 0 || effort_at(how.level).choosing.cuts_uniform_arrays) return std::nullopt;
    return only.size_at_default + only.size_at_default / 256;  // a plan is not quite exact
}

std::size_t segment_encoder::encode(const kernels::kernel& kernel, byte_span block, const settings& how,
                                    chooser& choices) {
    payload_.reserve(block.size() + (block.size() / cell_size + 1) * max_segment_overhead);
    coded_ = {};
    for (const group& next : groups_) {
        if (next.is_family) {
            choices.probe(kernel, next.bytes, how);
            add(next.bytes, choices.plan(), choices);
        } else {
            // The caller tries the whole block.
            add_cells(kernel, next.bytes, groups_.size() > 1, how, choices);
        }
    }
    return sizeof segments_mark + coded_.size;
}

void segment_encoder::write(payload_writer& out) const {
    out.byte(segments_mark);
    out.bytes({reinterpret_cast<const std::uint8_t*>(payload_.data()), coded_.size});
}

void segment_encoder::find_groups(const kernels::kernel& kernel, byte_span block, const settings& how,
                                  chooser& choices) {
    groups_.clear();
    groups_.reserve(max_block_size / cell_size);
    for (std::size_t start = 0; start < block.size(); start += cell_size) {
        const byte_span cell = cell_at(block, start);
        const auto [row, width, size] = judge_cell(kernel, cell, how, choices);
        const transform_kind kind = row != nullptr ? row->family.value_or(row->kind) : transform_kind::none;
        if (groups_.empty() || groups_.back().kind != kind) {
            groups_.push_back({cell, kind, row != nullptr && row->family.has_value(), width, size});
            continue;
        }
        group& last = groups_.back();
        last.bytes = {last.bytes.data(), last.bytes.size() + cell.size()};
        if (last.width != width) last.width = 0;
        last.size_at_default += size;
    }
}

// The cells may differ in layout, or may gain from sharing one, so both are tried.
void segment_encoder::add_cells(const kernels::kernel& kernel, byte_span cells, bool may_be_joined,
                                const settings& how, chooser& choices) {
    // The searches have lost here already, and get their last chance on the whole block.
    settings unsearched = how;
    unsearched.excluded |= choices.searches();

    const progress before = coded_;
    for (std::size_t start = 0; start < cells.size(); start += cell_size) {
        choices.probe(kernel, cell_at(cells, start), unsearched);
        add(cell_at(cells, start), choices.plan(), choices);
    }
    if (!may_be_joined || cells.size() <= cell_size) return;
    choices.probe(kernel, cells, unsearched);
    if (const transform_row* const joined = choices.plan(coded_.size - before.size)) {
        coded_ = before;
        add(cells, joined, choices);
    }
}

void segment_encoder::add(byte_span bytes, const transform_row* planned, chooser& choices) {
    payload_writer out({reinterpret_cast<std::uint8_t*>(payload_.data()) + coded_.size,
                        bytes.size() + max_segment_overhead});
    out.varint(bytes.size());
    const std::size_t size = planned != nullptr ? choices.pack() : bytes.size();
    if (size < bytes.size()) {
        out.varint(size);
        choices.write(out);
        coded_.tally += {planned->kind, bytes.size()};
    } else {
        out.varint(0);
        out.bytes(bytes);
        coded_.tally += {transform_kind::none, bytes.size()};
    }
    coded_.size += out.size();
}

}  // namespace hufflow::block
