// Chooses a block's transform.
#pragma once

#include "block/block.hpp"
#include "block/levels.hpp"
#include "entropy/plane_encoder.hpp"
#include "transform/elements/elements.hpp"
#include "transform/matches/matches.hpp"
#include "transform/records/records.hpp"

namespace hufflow::block {

struct candidate {
    transform_kind kind = transform_kind::none;
    transforms::splitter* splitter = nullptr;  ///< Null for no transform.
    std::uint64_t bits = 0;                    ///< As estimated.
};

class chooser {
public:
    /// Leaves the chosen transform's planes planned in `planes`.
    candidate plan_best(const kernels::kernel& kernel, byte_span block, const settings& how,
                        entropy_coding::plane_encoder& planes);

private:
    class trial;

    /// The best of the transforms that keep every byte, by their estimates.
    candidate probe_numeric(const transforms::context& job, bool may_be_records);
    candidate probe_elements(const transforms::context& job);
    std::optional<std::uint64_t> probe_matches(const transforms::context& job, const candidate& rival);

    // These return the expected size, and change `best` if a check finds something smaller.
    std::size_t plan_numeric(const trial& block, candidate& best);
    std::size_t plan_elements(const trial& block, candidate& best) const;

    [[nodiscard]] bool clearly_wins(const transforms::context& job, std::size_t matches_size,
                                    const candidate& rival) const;

    transforms::elements::splitter elements_;
    transforms::matches::splitter matches_;
    transforms::records::splitter records_;
    base::buffer scratch_;
};

}  // namespace hufflow::block
