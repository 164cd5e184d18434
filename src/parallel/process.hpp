// What threads must know of the process that they run in: signals, cancellation and fork. On a system that
// lacks one of these, its part does nothing.
#pragma once

#include <functional>
#include <thread>

namespace hufflow::parallel {

/// Starts a thread on which the application's signal handlers run only for its own faults and traps.
std::thread start_without_signals(std::function<void()> work);

/// Has a new value in the child of each fork after the first call.
unsigned fork_count() noexcept;

/// Holds back `pthread_cancel` while it lives. Cancellation unwinds the stack, which neither a C caller nor
/// the owner of running threads could survive, so whatever waits or reads a file does so in this scope.
class uncancellable {
public:
    uncancellable() noexcept;
    uncancellable(const uncancellable&) = delete;
    uncancellable& operator=(const uncancellable&) = delete;
    ~uncancellable();

private:
    int previous_;
};

}  // namespace hufflow::parallel
