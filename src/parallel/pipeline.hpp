#pragma once

#include "parallel/cores.hpp"
#include "parallel/work_queue.hpp"

#include <hufflow/params.hpp>

#include <algorithm>
#include <atomic>
#include <exception>
#include <memory>
#include <new>
#include <tuple>
#include <utility>
#include <vector>

namespace hufflow::parallel {

/// A ring of reusable jobs that run in parallel and come out in order. `Job::run(Codec&)` is called with
/// the codec of the thread that it runs on. With one thread, a job runs inside submit().
///
/// The helper threads may go while jobs are in flight: they are dismissed when memory runs short, and the
/// child of a fork has none. The owner then runs the jobs that are left, and starts new helpers once the ring
/// has drained. So a job that did not finish must be able to run again.
template <class Job, class Codec>
class pipeline {
public:
    explicit pipeline(thread_count count, unsigned blocks_per_thread = blocks_to_decode) noexcept
        : count_(count), blocks_per_thread_(blocks_per_thread) {}
    pipeline(const pipeline&) = delete;
    pipeline& operator=(const pipeline&) = delete;
    ~pipeline() { end_helpers(); }

    [[nodiscard]] thread_count threads() const noexcept { return count_; }
    [[nodiscard]] bool runs_inline() const noexcept { return count_.threads == 1 && depth_ == 1; }
    [[nodiscard]] std::size_t max_depth() const noexcept { return max_jobs_per_thread * count_.threads; }
    [[nodiscard]] bool empty() const noexcept { return first_ == end_; }
    [[nodiscard]] bool has_room() const noexcept {
        return empty() || (queue_ && end_ - first_ < depth_ && depth_ == wanted_depth_);
    }

    /// Prepares for blocks of this size, with fewer threads from now on if the limit on memory asks for that.
    void fit(std::size_t block_size) noexcept {
        largest_block_ = std::max(largest_block_, block_size);
        const unsigned threads = count_.fitting(block_size, blocks_per_thread_);
        if (threads < count_.threads) shrink_to(threads);
        choose_depth(block_size);
    }

    /// The most that all threads together have had to work on. Memory is a small multiple of it.
    [[nodiscard]] std::size_t working_set() const noexcept { return count_.threads * largest_block_; }

    /// Calls `step`, and again with fewer threads for as long as it runs out of memory, if the count may
    /// shrink. The jobs in flight and back() keep their contents.
    template <class Step>
    decltype(auto) allocating(const Step& step) {
        for (;;) {
            try {
                return step();
            } catch (const std::bad_alloc&) {
                if (!count_.may_shrink || count_.threads == 1) throw;
                shrink_to(count_.threads / 2);
            }
        }
    }

    /// The job to fill in next. Requires that has_room() was true at some time since the last submit().
    Job& back() {
        if (empty()) allocating([this] { set_up(); });
        return slot_of(end_).job;
    }

    void submit() noexcept {
        slot_of(end_).done.store(false, std::memory_order_relaxed);
        if (has_helpers()) queue_->submit();
        if (runs_inline()) run(end_, 0);
        ++end_;
    }

    [[nodiscard]] bool front_is_done() noexcept { return !empty() && slot_of(first_).done; }

    /// Waits for the oldest job, and throws what it threw. Requires !empty().
    Job& front() {
        slot& oldest = slot_of(first_);
        allocating([&] {
            if (has_helpers()) queue_->work_until(oldest.done);
            if (!oldest.done) run(first_, 0);
            if (oldest.failure) std::rethrow_exception(oldest.failure);
        });
        return oldest.job;
    }

    void pop() noexcept {
        if (!queue_ && !runs_inline()) slot_of(first_).job = Job();  // the jobs after it may need the memory
        ++first_;
    }

    /// Drops all jobs. No thread touches their memory afterwards.
    void clear() noexcept {
        if (has_helpers()) queue_->cancel();
        first_ = end_;
    }

    /// Drops all jobs and ends the threads, but keeps the memory that they worked in.
    void stop_threads() noexcept {
        end_helpers();
        reserve_ = {};
        first_ = end_ = 0;
    }

private:
    struct slot {
        Job job;
        std::exception_ptr failure;
        std::atomic<bool> done = false;
    };

    struct reserve {
        std::unique_ptr<std::byte[]> memory;
        std::size_t size = 0;
    };

    static constexpr std::size_t max_jobs_per_thread = 4;

    slot& slot_of(std::uint64_t number) noexcept { return slots_[static_cast<std::size_t>(number % depth_)]; }

    /// Requires empty().
    void set_up() {
        if (slots_.empty()) {
            codecs_.resize(count_.threads);
            slots_ = std::vector<slot>(runs_inline() ? 1 : max_depth());
        }
        if (depth_ != wanted_depth_) {
            Job& partly_filled = slot_of(end_).job;
            depth_ = wanted_depth_;
            std::swap(partly_filled, slot_of(end_).job);
        }
        if (runs_inline()) return;
        if (count_.may_shrink) keep_room_for_last_thread();
        if (has_helpers()) return;
        queue_ = std::make_unique<work_queue>(
            count_.threads, end_, [this](std::uint64_t number, unsigned thread) { run(number, thread); });
    }

    /// Helpers may not give their memory back, as the C library caches their stacks and heaps. So they start
    /// only beside a reserve of all that one thread needs. It is never touched, and costs only addresses.
    void keep_room_for_last_thread() {
        const std::size_t size = blocks_per_thread_ * std::max(largest_block_, default_block_size);
        if (size > reserve_.size) reserve_ = {std::make_unique_for_overwrite<std::byte[]>(size), size};
    }

    /// A fork stops the helpers anywhere, so the child can neither use nor destroy what was theirs.
    bool has_helpers() noexcept {
        if (queue_ && queue_->is_inherited()) {
            std::ignore = queue_.release();
            for (unsigned helper = 1; helper < count_.threads; ++helper) {
                std::ignore = codecs_[helper].release();
            }
        }
        return queue_ != nullptr;
    }

    void end_helpers() noexcept {
        if (has_helpers()) queue_.reset();
    }

    /// Sets how many jobs may be in flight: enough that no thread runs dry while the owner reads and
    /// writes, and fewer when they are large. The ring drains before it changes size.
    void choose_depth(std::size_t block_size) noexcept {
        constexpr std::size_t bytes_per_thread = std::size_t{1} << 20;
        const std::size_t threads = count_.threads;
        wanted_depth_ =
            threads == 1 ? 1 : std::clamp(threads * bytes_per_thread / block_size, threads + 1, max_depth());
    }

    /// Also frees all that the jobs in flight can do without. Those that failed get another try.
    void shrink_to(unsigned threads) noexcept {
        end_helpers();
        count_.threads = threads;
        choose_depth(std::max(largest_block_, min_block_size));
        if (count_.threads == 1) reserve_ = {};
        if (slots_.empty()) return;
        std::fill(codecs_.begin() + 1, codecs_.end(), nullptr);
        for (auto number = first_; number < first_ + depth_; ++number) {
            slot& each = slot_of(number);
            if (each.failure) each.done = false;
            if (number > end_) each.job = Job();
        }
    }

    void run(std::uint64_t number, unsigned thread) noexcept {
        slot& work = slot_of(number);
        work.failure = nullptr;
        try {
            if (!codecs_[thread]) codecs_[thread] = std::make_unique<Codec>();
            work.job.run(*codecs_[thread]);
        } catch (...) {
            work.failure = std::current_exception();
        }
        work.done = true;
    }

    thread_count count_;
    unsigned blocks_per_thread_;
    std::size_t depth_ = 1;
    std::size_t wanted_depth_ = 1;
    std::size_t largest_block_ = 0;
    std::uint64_t first_ = 0;
    std::uint64_t end_ = 0;
    std::vector<slot> slots_;
    std::vector<std::unique_ptr<Codec>> codecs_;
    reserve reserve_;
    std::unique_ptr<work_queue> queue_;
};

}  // namespace hufflow::parallel
