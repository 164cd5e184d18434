// Chooses a block's transform.
#pragma once

#include "block/block.hpp"
#include "block/levels.hpp"
#include "entropy/plane_encoder.hpp"
#include "transform/elements/elements.hpp"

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
                        entropy::plane_encoder& planes);

private:
    transforms::elements::splitter elements_;
    base::buffer scratch_;
};

}  // namespace hufflow::block
