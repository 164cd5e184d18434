// Writes columns of numbers, and chooses the steps of each by what samples of it would cost.
#pragma once

#include "transform/stages/columns/draft.hpp"
#include "transform/stages/columns/prices.hpp"

namespace hufflow::transforms::columns {

/// What a column's numbers may be.
enum class meaning : std::uint8_t {
    whole,
    index,  ///< Counted from 0 in the order of first use.
    binary32,
    binary64,
};

class writer {
public:
    struct mark {
        draft::mark written;
        std::size_t roots;
    };

    /// Starts on a block.
    void start(const context& job, const effort& level);

    /// The values have a margin, and need not last.
    void add_root(number_span values, meaning kind = meaning::whole);

    /// Adds the planes, unless the columns are beyond the format's limits.
    [[nodiscard]] bool finish(const context& job, plane_sink& planes) {
        return out_.finish(job, level_, planes);
    }

    /// For the caller's own fields in the script, and its text.
    draft& out() { return out_; }
    [[nodiscard]] const draft& out() const { return out_; }

    [[nodiscard]] mark here() const { return {out_.here(), roots_.size()}; }
    void return_to(const mark& earlier);

private:
    /// What is left to try. Each step rules itself out for the columns beneath it.
    struct options {
        meaning kind = meaning::whole;
        unsigned depth = 1;
        unsigned deltas = 2;
        bool runs = true;
        bool sparse = true;
        bool dictionary = true;

        [[nodiscard]] order_steps in_order() const { return {deltas != 0, runs}; }
        [[nodiscard]] options beneath(meaning next = meaning::whole) const {
            options part = *this;
            part.kind = next;
            ++part.depth;
            return part;
        }
    };

    struct root {
        number_span values;  ///< Empty if no later column is to be compared with it.
        std::size_t script_position;
        number limit;  ///< All its values are below this, if they are indexes. Otherwise 0.
    };

    void begin(step kind) { out_.byte(static_cast<unsigned>(kind)); }
    void add(number_span values, options allowed);
    void add_varied(number_span values, kernels::numbers::range whole, options allowed);
    void add_tokens(number_span values, number_span sampled, kernels::numbers::range whole);
    void add_deltas(number_span values, options allowed);
    void add_exceptions(number_span values, step kind, number usual, options allowed);
    bool try_mostly_one(number_span values, const sample& part, options allowed);
    bool try_sparse(number_span values, const sample& part, options allowed);
    bool try_floats(number_span values, const sample& part, std::uint64_t rival_bits, options allowed);
    bool try_dictionary(number_span values, std::uint64_t rival_bits, options allowed);

    bool try_references(number_span values, meaning kind);
    bool try_difference(number_span values, std::size_t earlier, std::uint64_t rival_bits);
    bool try_mapping(number_span values, std::size_t earlier, std::uint64_t rival_bits);
    void refer_to(std::size_t earlier);

    draft out_;
    base::arena* memory_ = nullptr;
    std::vector<root> roots_;
    const kernels::numbers::loops* loops_ = nullptr;
    effort level_{};
    std::optional<pricer> prices_;
};

}  // namespace hufflow::transforms::columns
