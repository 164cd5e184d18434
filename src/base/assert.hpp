// Preconditions and invariants. They are checked in the tests and the fuzzers, and cost nothing in a release.
// Nothing that depends on compressed bytes is ever asserted: those get errors.
#pragma once

namespace hufflow::base {

[[noreturn]] void fail_assertion(const char* condition, const char* file, int line) noexcept;

}  // namespace hufflow::base

#ifdef HUFFLOW_ASSERTIONS
#define HUFFLOW_ASSERT(condition) \
    ((condition) ? void() : ::hufflow::base::fail_assertion(#condition, __FILE__, __LINE__))
#else
#define HUFFLOW_ASSERT(condition) static_cast<void>(sizeof(!(condition)))
#endif
