#include "parallel/work_queue.hpp"

#include "parallel/process.hpp"

#include <chrono>
#include <exception>
#include <utility>

namespace hufflow::parallel {
namespace {

// Waking a thread takes about as long as coding a block, so a thread stays awake for a few blocks' time.
constexpr std::chrono::microseconds time_before_sleep{200};

}  // namespace

template <class Condition>
void work_queue::waiting_room::wait_until(Condition holds) {
    const auto bedtime = std::chrono::steady_clock::now() + time_before_sleep;
    while (!holds()) {
        if (std::chrono::steady_clock::now() < bedtime) {
            std::this_thread::yield();  // the awaited thread may need this very core
            continue;
        }
        const uncancellable sleeping;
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

work_queue::work_queue(unsigned threads, std::uint64_t first, task run)
    : run_(std::move(run)),
      thread_limit_(threads),
      forks_(fork_count()),
      submitted_(first),
      started_(first),
      finished_(first) {}

work_queue::~work_queue() {
    cancel();
    closing_ = true;
    for_work_.wake_all();
    const uncancellable joining;
    for (std::thread& helper : helpers_) helper.join();
}

bool work_queue::is_inherited() const noexcept {
    return forks_ != fork_count();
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
    try {
        helpers_.reserve(thread_limit_ - 1);  // so that nothing can fail once the thread runs
        helpers_.push_back(start_without_signals([this, thread] { serve(thread); }));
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

}  // namespace hufflow::parallel
