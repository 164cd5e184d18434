#include "transform/stages/columns/draft.hpp"

#include "transform/matches/stage.hpp"
#include "transform/stages/columns/pooling.hpp"
#include "transform/stages/columns/prices.hpp"

#include <hufflow/params.hpp>

namespace hufflow::transforms::columns {
namespace {

/// What a byte of the script and a literal byte of text take, once coded.
constexpr std::uint64_t script_byte_bits = 6;
constexpr unsigned text_byte_sixteenths = 80;

/// The twelve planes of matches cost more than they could save in a shorter pool.
constexpr std::size_t least_matched_pool = 96;

/// Keeps the planes of the matches stage, which its next call overwrites.
class copying_sink final : public plane_sink {
public:
    copying_sink(base::arena& memory, plane_sink& planes) : memory_(memory), planes_(planes) {}

    void add(byte_span plane) override {
        const std::span<std::uint8_t> copy = memory_.take<std::uint8_t>(plane.size());
        std::ranges::copy(plane, copy.begin());
        planes_.add(copy);
    }

private:
    base::arena& memory_;
    plane_sink& planes_;
};

}  // namespace

void draft::clear() {
    return_to({});
}

void draft::varint(number value) {
    for (; value >= 0x80; value >>= 7) byte(static_cast<unsigned>(value | 0x80));
    byte(static_cast<unsigned>(value));
}

// A column that is referred to twice is counted twice, which errs on the safe side.
void draft::keep(std::size_t position, std::size_t count) {
    kept_.push_back(position);
    spend(count);
}

void draft::add_tokens(byte_span tokens, unsigned greatest, std::uint64_t entropy, std::uint64_t bits) {
    planes_.push_back({tokens, script_.size, entropy, bits, greatest});
    byte(own_plane);
}

void draft::add_extra_bits(const kernels::numbers::loops& loops, number_span residuals,
                           const std::uint8_t* tokens, unsigned precision, std::size_t bits) {
    std::uint8_t* const start = extra_bits_.reserve(bits / 8 + 1);
    if (bit_position_ % 8 == 0) start[bit_position_ / 8] = 0;
    bit_position_ =
        loops.put_extra_bits(residuals.data(), tokens, residuals.size(), precision, start, bit_position_);
    extra_bits_.size = (bit_position_ + 7) / 8;
}

draft::mark draft::here() const {
    return {script_.size, bit_position_, text_.size, planes_.size(), values_, kept_.size(), memory_.top()};
}

void draft::return_to(const mark& earlier) {
    script_.size = earlier.script;
    bit_position_ = earlier.extra_bits;
    extra_bits_.size = (bit_position_ + 7) / 8;
    if (bit_position_ % 8 != 0)
        extra_bits_.bytes().back() &= static_cast<std::uint8_t>((1U << bit_position_ % 8) - 1);
    text_.size = earlier.text;
    planes_.resize(earlier.planes);
    values_ = earlier.values;
    kept_.resize(earlier.kept);
    memory_.return_to(earlier.memory);
}

std::uint64_t draft::bits_since(const mark& earlier) const {
    std::uint64_t bits =
        script_byte_bits * (script_.size - earlier.script) + (bit_position_ - earlier.extra_bits);
    for (const token_plane& plane : std::span(planes_).subspan(earlier.planes)) bits += plane.bits;
    return bits + bits_with_matches(text_.bytes().subspan(earlier.text), text_byte_sixteenths);
}

void draft::fill_pools(const context& job, const effort& level) {
    pools_.assign(
        {{script_.bytes(), level.matches_tokens}, {extra_bits_.bytes(), false}, {text_.bytes(), true}});

    pool_chooser chooser(job, level, memory_);
    const std::span<std::uint8_t> script = script_.bytes();
    for (const token_plane& plane : planes_) script[plane.pool_field] = chooser.choose(plane);

    std::array<std::uint8_t*, max_pools> ends{};
    for (const shared_pool& shared : chooser.pools()) {
        const std::span<std::uint8_t> room = memory_.take<std::uint8_t>(shared.size);
        ends[pools_.size()] = room.data();
        pools_.push_back({room, shared.has_matches});
    }
    for (const token_plane& plane : planes_) {
        if (std::uint8_t*& end = ends[script[plane.pool_field]]; end != nullptr)
            end = std::ranges::copy(plane.tokens, end).out;
    }
}

void draft::add_pool(const context& job, pool& next, plane_sink& planes) {
    if (!next.tries_matches || next.bytes.size() < least_matched_pool) return planes.add(next.bytes);
    copying_sink lasting(memory_, planes);
    next.sequences_and_one = job.matcher.add(job, next.bytes, lasting) + 1;
}

bool draft::finish(const context& job, const effort& level, plane_sink& planes) {
    const std::size_t budget = budget_of(job.block.size());
    if (values_ > budget) return false;
    for (const std::size_t position : kept_) script_.bytes()[position] |= kept_flag;
    fill_pools(job, level);
    std::size_t total = 0;
    for (const pool& each : pools_) {
        total += each.bytes.size();
        if (each.bytes.size() > max_block_size || total > budget) return false;
    }
    for (pool& each : pools_) add_pool(job, each, planes);
    for (const token_plane& plane : planes_) {
        if (script_.bytes()[plane.pool_field] == own_plane) planes.add(plane.tokens);
    }
    return true;
}

void draft::write_header(payload_writer& out) const {
    out.byte(pools_.size());
    for (const pool& each : pools_) {
        out.varint(each.bytes.size());
        if (!each.bytes.empty()) out.varint(each.sequences_and_one);
    }
}

}  // namespace hufflow::transforms::columns
