#include "block/chooser.hpp"

namespace hufflow::block {

candidate chooser::plan_best(const kernels::kernel& kernel, byte_span block, const settings& how,
                             entropy::plane_encoder& planes) {
    const effort& level = effort_at(how.level);
    const transforms::request job{kernel, block, how.given, level.transforming, scratch_};
    const auto plan = [&](const candidate& next) {
        planes.reset(kernel, block.size(), level.coding);
        next.splitter != nullptr ? next.splitter->split(job, planes) : planes.add(block);
        return planes.expected_size();
    };

    candidate best{.bits = elements_.probe(job).value_or(8 * block.size())};
    if (!elements_.leaves_block_alone()) best = {transform_kind::elements, &elements_, best.bits};

    if (best.kind == transform_kind::elements && how.given.element_size == 0 && level.verifies_transform) {
        const std::size_t untransformed_size = plan({});
        if (plan(best) + elements_.head_size() < untransformed_size) return best;
        best = {};
    }
    plan(best);
    return best;
}

}  // namespace hufflow::block
