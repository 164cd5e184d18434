#include "kernels/matches/loops_with.hpp"

namespace hufflow::kernels::matches {
namespace {

struct scalar_steps : word_steps {
    static constexpr unsigned group = 32;

    static void repeat(std::uint8_t* to, std::size_t period, std::size_t size) {
        // Each copy doubles the whole periods behind it, until they fill a chunk.
        std::size_t done = 0;
        for (; period < chunk && done < size; done += period, period *= 2)
            copy_chunk(to + done, to + done - period);
        for (; done < size; done += chunk) copy_chunk(to + done, to + done - period);
    }

    static const std::uint8_t* expand(const std::uint8_t* tokens, token_test test, const std::uint8_t* from,
                                      std::uint8_t* to) {
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; ++i) {
            const unsigned passes = test.passes(tokens[i]);
            to[i] = static_cast<std::uint8_t>(*from * passes);
            from += passes;
        }
        return from;
    }

    static std::uint8_t* compact(const std::uint8_t* tokens, token_test test, const std::uint8_t* from,
                                 std::uint8_t* to) {
        HUFFLOW_UNROLL for (unsigned i = 0; i < group; ++i) {
            *to = from[i];
            to += test.passes(tokens[i]);
        }
        return to;
    }
};

}  // namespace

constexpr loops scalar_loops = loops_with<scalar_steps>;

}  // namespace hufflow::kernels::matches
