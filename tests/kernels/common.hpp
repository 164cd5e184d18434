// What the kernel tests share: the kernels, seeded choices, and memory between guard pages.
#pragma once

#include <hufflow/kernel.hpp>

#include "kernels/kernel.hpp"
#include "support/guarded_buffer.hpp"

#include <boost/test/unit_test.hpp>

#include <cstdint>
#include <random>
#include <span>
#include <vector>

namespace hufflow::test {

using byte_list = std::vector<std::uint8_t>;
using edge = guarded_buffer::edge;

/// Calls `check(kernel, edge)` for every kernel that runs here, once for each end that buffers can guard.
/// That kernel is the one in use meanwhile.
template <class Check>
void for_each_kernel_and_edge(Check check) {
    for (const std::string_view name : available_kernels()) {
        use_kernel(name);
        for (const edge guarded : {edge::start, edge::end}) {
            BOOST_TEST_CONTEXT(name << " kernel, guard at the " << (guarded == edge::end ? "end" : "start")) {
                check(kernels::active_kernel(), guarded);
            }
        }
    }
}

/// Bytes that touch a guard page, typed as the kernels take them.
class guarded_bytes {
public:
    guarded_bytes(std::size_t size, edge guarded) : memory_(size, guarded) {}
    guarded_bytes(std::span<const std::uint8_t> contents, edge guarded)
        : memory_(std::as_bytes(contents), guarded) {}

    std::uint8_t* begin() const { return reinterpret_cast<std::uint8_t*>(memory_.begin()); }
    std::uint8_t* end() const { return reinterpret_cast<std::uint8_t*>(memory_.end()); }
    byte_list copy() const { return {begin(), end()}; }

private:
    guarded_buffer memory_;
};

/// The same choices on every platform, which the standard's distributions do not promise.
class dice {
public:
    unsigned below(std::size_t limit) { return static_cast<unsigned>(engine_() % limit); }

    byte_list bytes(std::size_t size, unsigned values = 256) {
        byte_list result(size);
        for (std::uint8_t& byte : result) byte = static_cast<std::uint8_t>(below(values));
        return result;
    }

private:
    std::mt19937 engine_;
};

}  // namespace hufflow::test
