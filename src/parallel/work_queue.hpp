#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace hufflow::parallel {

/// Runs numbered tasks on a set of threads. Its owner is thread 0, which works whenever it would wait;
/// the others start only once there is work for them. Only the owner may call it.
class work_queue {
public:
    /// Must not throw.
    using task = std::function<void(std::uint64_t number, unsigned thread)>;

    work_queue(unsigned threads, std::uint64_t first, task run);
    work_queue(const work_queue&) = delete;
    work_queue& operator=(const work_queue&) = delete;
    ~work_queue();

    /// Whether this is the child of a fork, where the queue has no threads and may not even be destroyed.
    [[nodiscard]] bool is_inherited() const noexcept;

    /// Adds the next task. They are numbered from `first`, and start in that order.
    void submit() noexcept;

    /// Returns once a task that has been submitted sets `done`.
    void work_until(const std::atomic<bool>& done) noexcept;

    /// Drops the tasks that have not started, and waits for the rest.
    void cancel() noexcept;

private:
    static constexpr std::size_t cache_line = 64;

    /// Where threads wait for a condition on sequentially consistent atomics.
    class alignas(cache_line) waiting_room {
    public:
        template <class Condition>
        void wait_until(Condition holds);
        void wake_one();
        void wake_all();

    private:
        bool has_sleepers();

        std::atomic<unsigned> sleepers_ = 0;
        std::mutex mutex_;
        std::condition_variable changed_;
    };

    void start_thread() noexcept;
    void serve(unsigned thread) noexcept;
    bool run_next(unsigned thread) noexcept;

    task run_;
    unsigned thread_limit_;
    unsigned forks_;
    std::vector<std::thread> helpers_;

    alignas(cache_line) std::atomic<std::uint64_t> submitted_;
    std::atomic<std::uint64_t> started_;
    std::atomic<std::uint64_t> finished_;
    std::atomic<bool> closing_ = false;
    waiting_room for_work_;
    waiting_room for_results_;
};

}  // namespace hufflow::parallel
