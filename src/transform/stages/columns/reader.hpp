// Reads columns of numbers. Every count, index and length is hostile.
#pragma once

#include "transform/stages/columns/format.hpp"
#include "transform/transform.hpp"

#include <array>

namespace hufflow::transforms::columns {

class reader {
public:
    /// Reads the last part of the transform's header, and the pools. The text pool goes to the start of
    /// `job.scratch`, and the rest to `job.arena`.
    reader(const restore_context& job, std::size_t block_size);

    /// Reads a root column of `count` numbers. They lie in the arena, and the caller may change them.
    std::span<number> read_root(std::size_t count);

    /// As read_root(), and throws unless each is below `limit`.
    std::span<number> read_root_below(std::size_t count, number limit);

    /// The script's next fields.
    std::uint8_t byte() { return take(script_pool, 1)[0]; }
    number varint();
    std::size_t varint_up_to(std::size_t most);

    /// Counts a column's values against the budget.
    void spend(std::size_t values) { values_left_ -= within_budget(values); }

    /// Throws if so many values are more than the budget has left.
    [[nodiscard]] std::size_t within_budget(number values) const {
        if (values > values_left_) fail("a block's columns have too many values");
        return static_cast<std::size_t>(values);
    }

    [[nodiscard]] std::size_t text_size() const { return text_size_; }

    /// Throws unless every pool but that of text is used up.
    void finish() const;

    [[noreturn]] void fail(const char* detail, errc reason = errc::corrupt) const {
        job_.in.fail(detail, reason);
    }

private:
    void read_pool(std::size_t pool, std::size_t size, std::size_t sequences_and_one);
    byte_span take(std::size_t pool, std::size_t size);
    void check_below(number_span values, number limit) const;
    void keep(std::size_t root, number_span values);

    void read(std::span<number> values, unsigned depth);
    std::span<number> read_part(std::size_t count, unsigned depth);
    void read_step(step kind, std::span<number> values, unsigned depth);
    void read_tokens(std::span<number> values);
    void read_dictionary(std::span<number> values, unsigned depth);
    void read_exceptions(std::span<number> values, step kind, unsigned depth);
    void read_floats(std::span<number> values, unsigned depth);
    void read_earlier(std::span<number> values);

    struct kept_column {
        std::size_t root;
        number_span values;
    };

    const restore_context& job_;
    const kernels::numbers::loops& loops_;
    /// What is left of each. Any byte is an index, and a pool that the block lacks is empty.
    std::array<byte_span, max_pools + 1> pools_{};
    std::size_t text_size_ = 0;
    std::size_t bit_position_ = 0;
    std::size_t values_left_;
    std::size_t roots_ = 0;
    std::span<kept_column> kept_;  ///< In `job.stage_scratch`, which only the pools' matches needed before.
    std::span<number> keeping_room_;  ///< What is left of the array that the last kept column went to.
};

}  // namespace hufflow::transforms::columns
