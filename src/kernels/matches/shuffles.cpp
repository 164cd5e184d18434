#include "kernels/matches/shuffles.hpp"

namespace hufflow::kernels::matches {
namespace {

constexpr byte_shuffles make_byte_shuffles() {
    byte_shuffles made{};
    for (unsigned period = 1; period <= chunk / 2; ++period) {
        for (unsigned i = 0; i < chunk; ++i) made.repeat[period][i] = static_cast<std::uint8_t>(i % period);
        made.repeat_step[period] = static_cast<std::uint8_t>(chunk / period * period);
    }
    return made;
}

}  // namespace

constexpr byte_shuffles shuffles = make_byte_shuffles();

}  // namespace hufflow::kernels::matches
