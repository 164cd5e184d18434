// Linking failing_allocator.cpp gives the program an operator new that counts, and fails on demand.
#pragma once

namespace hufflow::test {

/// Allocations made so far, and not yet freed.
long live_allocations();

/// While it lives, the allocation after the next `successes`, on any thread, fails.
class allocation_fault {
public:
    explicit allocation_fault(long successes);
    allocation_fault(const allocation_fault&) = delete;
    allocation_fault& operator=(const allocation_fault&) = delete;
    ~allocation_fault();

    [[nodiscard]] static bool has_struck();
};

}  // namespace hufflow::test
