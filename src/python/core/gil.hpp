// Working without the global interpreter lock.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <cstddef>
#include <optional>
#include <stdexcept>

namespace hufflow::python {

namespace nb = nanobind;

/// Lets other threads run while it lives.
class without_gil {
public:
    without_gil() { release_.emplace(); }

    /// Keeps the lock for work on so few bytes that it takes less time than getting the lock back.
    explicit without_gil(std::size_t size) {
        if (size >= min_size) release_.emplace();
    }

    /// Runs Python's signal handlers, and throws what they raise. Call it often: since a busy thread is slow
    /// to hand over the lock, most calls do nothing.
    void allow_interrupt() {
        const auto now = std::chrono::steady_clock::now();
        if (!last_check_) last_check_ = now;
        if (now - *last_check_ < check_period) return;
        last_check_ = now;
        const nb::gil_scoped_acquire held;
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
    }

private:
    static constexpr std::size_t min_size = 2048;
    static constexpr std::chrono::milliseconds check_period{50};

    std::optional<nb::gil_scoped_release> release_;
    std::optional<std::chrono::steady_clock::time_point> last_check_;
};

/// Keeps a second call out of an object while the first runs without the lock. Unlike a mutex, it cannot hang
/// a signal handler or the child of a fork. It is made and destroyed with the lock held.
class exclusive_use {
public:
    explicit exclusive_use(bool& is_busy) : is_busy_(is_busy) {
        if (is_busy) throw std::runtime_error("the object is in use by another call");
        is_busy = true;
    }
    exclusive_use(const exclusive_use&) = delete;
    exclusive_use& operator=(const exclusive_use&) = delete;
    ~exclusive_use() { is_busy_ = false; }

private:
    bool& is_busy_;
};

}  // namespace hufflow::python
