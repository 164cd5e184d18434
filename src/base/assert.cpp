#include "base/assert.hpp"

#include <cstdio>
#include <cstdlib>

namespace hufflow::base {

void fail_assertion(const char* condition, const char* file, int line) noexcept {
    static_cast<void>(std::fprintf(stderr, "%s:%d: hufflow's assertion failed: %s\n", file, line, condition));
    std::abort();
}

}  // namespace hufflow::base
