#include "transform/stages/columns/reader.hpp"

#include "transform/matches/stage.hpp"

#include <hufflow/params.hpp>

namespace hufflow::transforms::columns {

using kernels::numbers::unzigzag;

static_assert(base::arena::margin >= kernels::numbers::margin);

reader::reader(const restore_context& job, std::size_t block_size)
    : job_(job), loops_(*job.kernel.number_loops), values_left_(budget_of(block_size)) {
    job.arena.clear();
    job.lasting_arena.clear();
    const std::size_t count = job.in.byte();
    if (count < fixed_pools) fail("a block has too few pools");
    std::array<std::pair<std::size_t, std::size_t>, max_pools> listed;
    std::size_t total = 0;
    for (auto& [size, sequences_and_one] : std::span(listed).first(count)) {
        size = job.in.varint();
        total += size;
        if (size > max_block_size || total > budget_of(block_size)) fail("a block's pools are too large");
        sequences_and_one = size == 0 ? 0 : job.in.varint();
    }
    for (std::size_t pool = 0; pool < count; ++pool) read_pool(pool, listed[pool].first, listed[pool].second);
}

void reader::read_pool(std::size_t pool, std::size_t size, std::size_t sequences_and_one) {
    const bool is_text = pool == text_pool;
    const std::span room(is_text ? job_.scratch.reserve_as<std::uint8_t>(size + base::arena::margin)
                                 : job_.lasting_arena.take<std::uint8_t>(size).data(),
                         size);
    byte_span bytes = room;
    if (sequences_and_one != 0) {
        matches::read_matches(job_, sequences_and_one - 1, room);
    } else {
        bytes = job_.planes.read(room, base::arena::margin);
    }
    if (is_text && bytes.data() != room.data()) std::ranges::copy(bytes, room.begin());
    if (is_text) {
        text_size_ = size;
    } else {
        pools_[pool] = bytes;
    }
}

byte_span reader::take(std::size_t pool, std::size_t size) {
    byte_span& rest = pools_[pool];
    if (size > rest.size()) fail("a block's columns run past the end of a pool");
    const byte_span taken = rest.first(size);
    rest = rest.subspan(size);
    return taken;
}

number reader::varint() {
    number value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const number next = byte();
        if ((shift == 63 && next > 1) || (shift != 0 && next == 0)) fail("a script has a malformed number");
        value |= (next & 0x7F) << shift;
        if (next < 0x80) return value;
    }
}

std::size_t reader::varint_up_to(std::size_t most) {
    const number value = varint();
    if (value > most) fail("a count in a script is too large");
    return static_cast<std::size_t>(value);
}

void reader::finish() const {
    for (std::size_t pool = 0; pool < pools_.size(); ++pool) {
        if (pools_[pool].size() != (pool == extra_bits_pool ? (bit_position_ + 7) / 8 : 0))
            fail("a pool goes on after the last column");
    }
    if (bit_position_ % 8 != 0 && pools_[extra_bits_pool].back() >> bit_position_ % 8 != 0)
        fail("the unused extra bits are not zero");
}

std::span<number> reader::read_root(std::size_t count) {
    spend(count);
    const std::span<number> values = job_.arena.take<number>(count);
    if (count == 0) return values;
    const unsigned first = byte();
    read_step(static_cast<step>(first & ~kept_flag), values, 1);
    if ((first & kept_flag) != 0) keep(roots_, values);
    ++roots_;
    return values;
}

std::span<number> reader::read_root_below(std::size_t count, number limit) {
    const std::span<number> values = read_root(count);
    check_below(values, limit);
    return values;
}

// Short columns share an array, since a margin for each would far outweigh them.
void reader::keep(std::size_t root, number_span values) {
    constexpr std::size_t least_room = 256;
    spend(values.size());
    if (values.size() > keeping_room_.size())
        keeping_room_ = job_.lasting_arena.take<number>(std::max(values.size(), least_room));
    const std::span<number> copy = keeping_room_.first(values.size());
    keeping_room_ = keeping_room_.subspan(values.size());
    std::ranges::copy(values, copy.begin());
    job_.stage_scratch.reserve(kept_.size_bytes() + sizeof(kept_column), kept_.size_bytes());
    kept_ = {reinterpret_cast<kept_column*>(job_.stage_scratch.data()), kept_.size() + 1};
    kept_.back() = {root, copy};
}

void reader::check_below(number_span values, number limit) const {
    if (!values.empty() && loops_.greatest(values.data(), values.size()) >= limit)
        fail("an index or a length in a column is out of range");
}

void reader::read(std::span<number> values, unsigned depth) {
    spend(values.size());
    if (!values.empty()) read_step(static_cast<step>(byte()), values, depth + 1);
}

std::span<number> reader::read_part(std::size_t count, unsigned depth) {
    // No part is longer than its column, which the budget has allowed.
    const std::span<number> values = job_.arena.take<number>(count);
    read(values, depth);
    return values;
}

void reader::read_step(step kind, std::span<number> values, unsigned depth) {
    if (depth > max_depth) fail("a column's steps are nested too deeply");
    const base::arena::scope parts(job_.arena);
    switch (kind) {
        case step::constant:
            return std::fill(values.begin(), values.end(), unzigzag(varint()));
        case step::tokens:
            return read_tokens(values);
        case step::deltas:
            values[0] = unzigzag(varint());
            read(values.subspan(1), depth);
            return loops_.accumulate(values.data(), values.size());
        case step::dictionary:
            return read_dictionary(values, depth);
        case step::sparse:
        case step::runs:
            return read_exceptions(values, kind, depth);
        case step::floats:
            return read_floats(values, depth);
        case step::sum:
            read(values, depth);
            return loops_.add(values.data(), read_part(values.size(), depth).data(), values.size(),
                              values.data());
        case step::earlier:
            return read_earlier(values);
    }
    fail("a column has an unknown step", errc::unsupported);
}

void reader::read_tokens(std::span<number> values) {
    const unsigned form = byte();
    if (form >= 2 * factor_flag) fail("a column's tokens have an unknown form", errc::unsupported);
    kernels::numbers::token_code code{.precision = form % signed_flag,
                                      .is_signed = (form & signed_flag) != 0};
    code.base = unzigzag(varint());
    if ((form & factor_flag) != 0) code.factor = varint();

    const std::size_t pool = byte();
    if (pool != own_plane && pool < fixed_pools) fail("a column's tokens are in the wrong pool");
    const byte_span tokens =
        pool == own_plane
            ? job_.planes.read(job_.arena.take<std::uint8_t>(values.size()), base::arena::margin)
            : take(pool, values.size());

    unsigned greatest = 0;
    const std::size_t extra = loops_.count_extra_bits(tokens.data(), tokens.size(), code.precision, greatest);
    if (kernels::numbers::extra_bits_of(greatest, code.precision) + code.precision >= 64)
        fail("a token stands for more than 64 bits");
    const byte_span bits = pools_[extra_bits_pool];
    if (extra > 8 * bits.size() - bit_position_) fail("a block's columns run past their extra bits");
    loops_.from_tokens(tokens.data(), tokens.size(), greatest, code, bits.data(), bit_position_,
                       values.data());
    bit_position_ += extra;
}

void reader::read_dictionary(std::span<number> values, unsigned depth) {
    const number_span entries = read_part(varint_up_to(values.size()), depth);
    read(values, depth);
    check_below(values, entries.size());
    loops_.look_up(entries.data(), values.data(), values.size());
}

// Runs are filled in by a running sum of their changes, which takes no branch on their lengths.
void reader::read_exceptions(std::span<number> values, step kind, unsigned depth) {
    const number usual = unzigzag(varint());
    const number_span gaps = read_part(varint_up_to(values.size()), depth);
    const number_span exceptions = read_part(gaps.size(), depth);
    const bool is_runs = kind == step::runs;
    std::ranges::fill(values, is_runs ? 0 : usual);
    number before = is_runs ? usual : 0;
    for (std::size_t i = 0, next = 0; i < gaps.size(); ++i) {
        if (gaps[i] >= values.size() - next) fail("an exception lies beyond its column");
        next += static_cast<std::size_t>(gaps[i]);
        values[next++] = exceptions[i] - before;
        before = is_runs ? exceptions[i] : 0;
    }
    if (!is_runs) return;
    values[0] += usual;
    loops_.accumulate(values.data(), values.size());
}

void reader::read_floats(std::span<number> values, unsigned depth) {
    const unsigned form = byte();
    const unsigned digits = form & ~single_flag;
    if (digits > kernels::numbers::max_float_digits) fail("a column's floats have too many digits");
    read(values, depth);
    loops_.to_floats(values.data(), values.size(), {digits, (form & single_flag) != 0}, values.data());
}

void reader::read_earlier(std::span<number> values) {
    const std::size_t root = roots_ - varint_up_to(roots_);
    const auto found = std::ranges::lower_bound(kept_, root, {}, &kept_column::root);
    if (found == kept_.end() || found->root != root || found->values.size() != values.size())
        fail("a column refers to one that was not kept, or has another length");
    std::ranges::copy(found->values, values.begin());
}

}  // namespace hufflow::transforms::columns
