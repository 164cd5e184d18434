#include "bindings/settings.hpp"

#include "parallel/spares.hpp"

#include <memory>
#include <utility>

namespace hufflow::bindings {
namespace {

constexpr std::size_t max_kept_block_size = std::size_t{1} << 20;

struct kept_encoder {
    params made_with;
    encoder codec;

    explicit kept_encoder(const params& basic) : made_with(basic), codec(basic) {}

    [[nodiscard]] bool suits(const params& basic) const {
        return basic.level == made_with.level && basic.block_size == made_with.block_size &&
               basic.element_size == made_with.element_size && basic.threads == made_with.threads;
    }
};

constinit parallel::spares<kept_encoder> encoders;

const struct release_at_exit {
    ~release_at_exit() { encoders.clear(); }
} releaser;

}  // namespace

std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out, const settings& wanted) {
    const params& basic = wanted.basic;
    if (wanted.further == options{}) return hufflow::compress(in, out, basic, wanted.shared);

    auto kept = encoders.take();
    if (!kept || !kept->suits(basic)) kept = std::make_unique<kept_encoder>(basic);
    kept->codec.reset();
    wanted.further.apply_to(kept->codec);
    kept->codec.set_dictionary(wanted.shared);
    const std::size_t size = kept->codec.compress(in, out);
    kept->codec.set_dictionary({});
    if (basic.threads == 1 && basic.block_size <= max_kept_block_size) encoders.keep(std::move(kept));
    return size;
}

}  // namespace hufflow::bindings
