#include "frame/work_queue.hpp"

#include <chrono>
#include <csignal>
#include <exception>
#include <utility>

namespace hufflow::frame {
namespace {

// Waking a thread takes about as long as coding a block, so a thread stays awake for a few blocks' time.
constexpr std::chrono::microseconds time_before_sleep{200};

/// Threads started in its scope inherit the mask, so the application's handlers never run on them.
/// Faults stay unblocked, as a blocked one kills the process without calling its handler.
class blocked_signals {
public:
    blocked_signals() noexcept {
        sigset_t blocked;
        sigfillset(&blocked);
        for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL}) sigdelset(&blocked, fault);
        pthread_sigmask(SIG_BLOCK, &blocked, &previous_);
    }
    blocked_signals(const blocked_signals&) = delete;
    blocked_signals& operator=(const blocked_signals&) = delete;
    ~blocked_signals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

private:
    sigset_t previous_{};
};

}  // namespace

template <class Condition>
void work_queue::waiting_room::wait_until(Condition holds) {
    const auto bedtime = std::chrono::steady_clock::now() + time_before_sleep;
    while (!holds()) {
        if (std::chrono::steady_clock::now() < bedtime) {
            std::this_thread::yield();  // the awaited thread may need this very core
            continue;
        }
        std::unique_lock lock(mutex_);
        ++sleepers_;
        changed_.wait(lock, holds);
        --sleepers_;
        return;
    }
}

// A sleeper counts itself before it tests the condition, and holds the mutex from then until it sleeps.
// So either it sees the change, or this sees it and waits until it can be woken.
bool work_queue::waiting_room::has_sleepers() {
    if (sleepers_ == 0) return false;
    const std::lock_guard lock(mutex_);
    return true;
}

void work_queue::waiting_room::wake_one() {
    if (has_sleepers()) changed_.notify_one();
}

void work_queue::waiting_room::wake_all() {
    if (has_sleepers()) changed_.notify_all();
}

work_queue::work_queue(unsigned threads, task run) : run_(std::move(run)), thread_limit_(threads) {}

work_queue::~work_queue() {
    cancel();
    closing_ = true;
    for_work_.wake_all();
    for (std::thread& helper : helpers_) helper.join();
}

void work_queue::submit() noexcept {
    const std::uint64_t unfinished = ++submitted_ - finished_;
    const std::size_t threads = helpers_.size() + 1;
    if (unfinished > threads && threads < thread_limit_) start_thread();
    for_work_.wake_one();
}

void work_queue::work_until(const std::atomic<bool>& done) noexcept {
    while (!done) {
        if (!run_next(0)) for_results_.wait_until([&] { return done.load(); });
    }
}

void work_queue::cancel() noexcept {
    const std::uint64_t submitted = submitted_;
    finished_ += submitted - started_.exchange(submitted);
    for_results_.wait_until([&] { return finished_ == submitted; });
}

void work_queue::start_thread() noexcept {
    const auto thread = static_cast<unsigned>(helpers_.size() + 1);
    const blocked_signals inherited;
    try {
        helpers_.emplace_back([this, thread] { serve(thread); });
    } catch (const std::exception&) {
        thread_limit_ = thread;  // those that run can do all the work
    }
}

void work_queue::serve(unsigned thread) noexcept {
    while (!closing_) {
        if (!run_next(thread)) for_work_.wait_until([&] { return started_ < submitted_ || closing_; });
    }
}

bool work_queue::run_next(unsigned thread) noexcept {
    std::uint64_t number = started_;
    do {
        if (number >= submitted_) return false;
    } while (!started_.compare_exchange_weak(number, number + 1));
    run_(number, thread);
    ++finished_;
    for_results_.wake_one();
    return true;
}

}  // namespace hufflow::frame
