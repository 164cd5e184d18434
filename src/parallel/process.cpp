#include "parallel/process.hpp"

#include <atomic>
#include <csignal>
#include <utility>

#if __has_include(<pthread.h>)
#include <pthread.h>
#endif

namespace hufflow::parallel {

#if defined(__unix__) || defined(__APPLE__)

namespace {

/// Threads started in its scope inherit the mask. The signals that a thread brings on itself, a seccomp trap
/// among them, stay unblocked, as a blocked one kills the process without calling its handler.
class blocked_signals {
public:
    blocked_signals() noexcept {
        sigset_t blocked;
        sigfillset(&blocked);
        for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS}) sigdelset(&blocked, fault);
        pthread_sigmask(SIG_BLOCK, &blocked, &previous_);
    }
    blocked_signals(const blocked_signals&) = delete;
    blocked_signals& operator=(const blocked_signals&) = delete;
    ~blocked_signals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

private:
    sigset_t previous_{};
};

}  // namespace

std::thread start_without_signals(std::function<void()> work) {
    const blocked_signals inherited;
    return std::thread(std::move(work));
}

// The process's id would not do: a child in a new namespace may have its parent's.
unsigned fork_count() noexcept {
    static constinit std::atomic<unsigned> forks = 0;
    // Not a guarded static, on which a child would wait for ever. A handler registered twice does no harm.
    static constinit std::atomic<bool> registered = false;
    if (!registered && pthread_atfork(nullptr, nullptr, [] { ++forks; }) == 0) registered = true;
    return forks.load(std::memory_order_relaxed);
}

#else

std::thread start_without_signals(std::function<void()> work) {
    return std::thread(std::move(work));
}

unsigned fork_count() noexcept {
    return 0;
}

#endif

namespace {

#ifdef PTHREAD_CANCEL_DISABLE
constexpr int cancellation_off = PTHREAD_CANCEL_DISABLE;

int exchange_cancellation(int state) noexcept {
    int previous = state;
    pthread_setcancelstate(state, &previous);
    return previous;
}
#else
constexpr int cancellation_off = 0;

int exchange_cancellation(int state) noexcept {
    return state;
}
#endif

}  // namespace

uncancellable::uncancellable() noexcept : previous_(exchange_cancellation(cancellation_off)) {}

uncancellable::~uncancellable() {
    exchange_cancellation(previous_);
}

}  // namespace hufflow::parallel
