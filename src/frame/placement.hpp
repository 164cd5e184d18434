#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

namespace hufflow::frame {

/// Lays numbered records end to end in one buffer while threads learn their sizes in any order. A thread can
/// then write its own record there, and never waits for another.
class placement {
public:
    /// At most `max_in_flight` records, from the first whose size is unknown, are worked on at once.
    void start(std::span<std::byte> destination, std::size_t max_in_flight);

    /// Makes a record's size known, which is not zero. Returns the destination from the record's start on, or
    /// nothing if the size of some record before it is still unknown.
    std::span<std::byte> claim(std::uint64_t number, std::size_t size);

private:
    std::size_t& size_of(std::uint64_t number) noexcept {
        return sizes_[static_cast<std::size_t>(number % sizes_.size())];
    }

    std::mutex mutex_;
    std::uint64_t next_ = 0;          // the first record whose size is unknown
    std::span<std::byte> rest_;       // from its start on
    std::vector<std::size_t> sizes_;  // of the records after it; 0 where unknown
};

}  // namespace hufflow::frame
