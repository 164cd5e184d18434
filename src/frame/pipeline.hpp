#pragma once

#include "frame/work_queue.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>
#include <vector>

namespace hufflow::frame {

/// A ring of reusable jobs that run in parallel and come out in order. `Job::run(Codec&)` is called with
/// the codec of the thread that it runs on. With one thread, a job runs inside submit().
template <class Job, class Codec>
class pipeline {
public:
    explicit pipeline(unsigned threads) noexcept : threads_(threads) {}

    [[nodiscard]] unsigned threads() const noexcept { return threads_; }
    [[nodiscard]] bool runs_inline() const noexcept { return threads_ == 1; }
    [[nodiscard]] std::size_t max_depth() const noexcept { return max_jobs_per_thread * threads_; }
    [[nodiscard]] bool empty() const noexcept { return first_ == end_; }
    [[nodiscard]] bool has_room() const noexcept {
        return empty() || (end_ - first_ < depth_ && depth_ == wanted_depth_);
    }

    /// Sets how many jobs may be in flight: enough that no thread runs dry while the owner reads and
    /// writes, and fewer when they are large. The ring drains before it changes size.
    void fit(std::size_t block_size) noexcept {
        constexpr std::size_t bytes_per_thread = std::size_t{1} << 20;
        wanted_depth_ =
            std::clamp<std::size_t>(threads_ * bytes_per_thread / block_size, threads_ + 1, max_depth());
        largest_block_ = std::max(largest_block_, block_size);
    }

    /// The most that all threads together have had to work on. Memory is a small multiple of it.
    [[nodiscard]] std::size_t working_set() const noexcept { return threads_ * largest_block_; }

    /// The job to fill in next. Requires has_room().
    Job& back() {
        if (codecs_.empty()) allocate();
        if (empty() && !runs_inline()) {
            depth_ = wanted_depth_;
            if (!queue_) open_queue();
        }
        return slot_of(end_).job;
    }

    void submit() noexcept {
        slot_of(end_).done.store(false, std::memory_order_relaxed);
        if (runs_inline()) {
            run(end_, 0);
        } else {
            queue_->submit();
        }
        ++end_;
    }

    [[nodiscard]] bool front_is_done() noexcept { return !empty() && slot_of(first_).done; }

    /// Waits for the oldest job, and throws what it threw. Requires !empty().
    Job& front() {
        slot& oldest = slot_of(first_);
        if (queue_) queue_->work_until(oldest.done);
        if (oldest.failure) std::rethrow_exception(oldest.failure);
        return oldest.job;
    }

    void pop() noexcept { ++first_; }

    /// Drops all jobs. No thread touches their memory afterwards.
    void clear() noexcept {
        if (queue_) queue_->cancel();
        first_ = end_;
    }

    /// Drops all jobs and ends the threads, but keeps the memory.
    void stop_threads() noexcept {
        queue_.reset();
        first_ = end_ = 0;
    }

private:
    struct slot {
        Job job;
        std::exception_ptr failure;
        std::atomic<bool> done = false;
    };

    static constexpr std::size_t max_jobs_per_thread = 4;

    slot& slot_of(std::uint64_t number) noexcept { return slots_[number % depth_]; }

    void allocate() {
        slots_ = std::vector<slot>(runs_inline() ? 1 : max_depth());
        codecs_.resize(threads_);
    }

    void open_queue() {
        queue_ = std::make_unique<work_queue>(
            threads_, [this](std::uint64_t number, unsigned thread) { run(number, thread); });
    }

    void run(std::uint64_t number, unsigned thread) noexcept {
        slot& work = slot_of(number);
        work.failure = nullptr;
        try {
            work.job.run(codecs_[thread]);
        } catch (...) {
            work.failure = std::current_exception();
        }
        work.done = true;
    }

    unsigned threads_;
    std::size_t depth_ = 1;
    std::size_t wanted_depth_ = 1;
    std::size_t largest_block_ = 0;
    std::uint64_t first_ = 0;
    std::uint64_t end_ = 0;
    std::vector<slot> slots_;
    std::vector<Codec> codecs_;
    std::unique_ptr<work_queue> queue_;  // last, so that its threads stop first
};

}  // namespace hufflow::frame
