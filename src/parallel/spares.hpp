#pragma once

#include <array>
#include <atomic>
#include <memory>

namespace hufflow::parallel {

/// A few objects that any thread may take and give back. It has no lock and no destructor, so it also works
/// after a fork and while the program exits.
template <class Object>
class spares {
public:
    /// Null if there is none.
    std::unique_ptr<Object> take() noexcept {
        for (auto& place : places_) {
            if (Object* const found = place.exchange(nullptr)) return std::unique_ptr<Object>(found);
        }
        return nullptr;
    }

    /// Destroys an object if there are too many.
    void keep(std::unique_ptr<Object> object) noexcept {
        for (auto& place : places_) {
            object.reset(place.exchange(object.release()));
            if (!object) return;
        }
    }

    void clear() noexcept {
        for (auto& place : places_) delete place.exchange(nullptr);
    }

private:
    std::array<std::atomic<Object*>, 4> places_{};
};

}  // namespace hufflow::parallel
