#include "frame/placement.hpp"

#include <algorithm>
#include <utility>

namespace hufflow::frame {

void placement::start(std::span<std::byte> destination, std::size_t max_in_flight) {
    sizes_.assign(max_in_flight, 0);
    next_ = 0;
    rest_ = destination;
}

std::span<std::byte> placement::claim(std::uint64_t number, std::size_t size) {
    const std::lock_guard lock(mutex_);
    const auto room = number == next_ ? rest_ : std::span<std::byte>();
    size_of(number) = size;
    for (; size_of(next_) != 0; ++next_) {
        rest_ = rest_.subspan(std::min(std::exchange(size_of(next_), 0), rest_.size()));
    }
    return room;
}

}  // namespace hufflow::frame
