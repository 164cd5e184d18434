// What has been written of a block's columns. A trial can be taken back, and nothing is final until the
// tokens are dealt out to planes and pools.
#pragma once

#include "transform/stages/columns/effort.hpp"
#include "transform/stages/columns/format.hpp"
#include "transform/transform.hpp"

#include <vector>

namespace hufflow::transforms::columns {

/// A column's tokens.
struct token_plane {
    byte_span tokens;
    std::size_t pool_field;  ///< Where the script names their pool.
    std::uint64_t entropy;
    std::uint64_t bits;  ///< With their table, or with matches if those are priced.
    unsigned greatest;
};

/// Bytes that grow at the end, with a margin after them.
class byte_list {
public:
    /// Makes room for `more` bytes, and returns the start of the list.
    std::uint8_t* reserve(std::size_t more) {
        return reinterpret_cast<std::uint8_t*>(
            memory_.reserve(size + more + base::arena::margin, size).data());
    }
    [[nodiscard]] std::span<std::uint8_t> bytes() const {
        return {reinterpret_cast<std::uint8_t*>(memory_.data()), size};
    }

    std::size_t size = 0;

private:
    base::buffer memory_;
};

class draft {
public:
    struct mark {
        std::size_t script;
        std::size_t extra_bits;
        std::size_t text;
        std::size_t planes;
        std::size_t values;
        std::size_t kept;
        base::arena::position memory;
    };

    void clear();

    void byte(unsigned value) { script_.reserve(1)[script_.size++] = static_cast<std::uint8_t>(value); }
    void varint(number value);

    /// Has the reader keep the root column of `count` values that starts at that position in the script.
    void keep(std::size_t position, std::size_t count);
    [[nodiscard]] std::size_t script_size() const { return script_.size; }

    /// Counts a column's values, as the reader will.
    void spend(std::size_t values) { values_ += values; }

    /// Ends a column of tokens, which lie in memory().
    void add_tokens(byte_span tokens, unsigned greatest, std::uint64_t entropy, std::uint64_t bits);
    void add_extra_bits(const kernels::numbers::loops& loops, number_span residuals,
                        const std::uint8_t* tokens, unsigned precision, std::size_t bits);

    byte_list& text() { return text_; }

    /// For what must last until the payload is written.
    base::arena& memory() { return memory_; }

    [[nodiscard]] mark here() const;
    void return_to(const mark& earlier);

    /// About what all that was added since would take.
    [[nodiscard]] std::uint64_t bits_since(const mark& earlier) const;

    /// Adds the planes, unless the draft is beyond the format's limits.
    [[nodiscard]] bool finish(const context& job, const effort& level, plane_sink& planes);

    /// After finish().
    void write_header(payload_writer& out) const;

private:
    struct pool {
        byte_span bytes;
        bool tries_matches = false;
        std::size_t sequences_and_one = 0;
    };

    void fill_pools(const context& job, const effort& level);
    void add_pool(const context& job, pool& next, plane_sink& planes);

    byte_list script_;
    byte_list extra_bits_;
    byte_list text_;
    std::size_t bit_position_ = 0;
    std::size_t values_ = 0;
    std::vector<token_plane> planes_;
    std::vector<std::size_t> kept_;  ///< Positions in the script.
    std::vector<pool> pools_;
    base::arena memory_;
};

}  // namespace hufflow::transforms::columns
