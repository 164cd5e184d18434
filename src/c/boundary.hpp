// What crosses between C and C++: arguments are checked on the way in, and exceptions stopped on the way out.
#pragma once

#include <hufflow/hufflow.h>
#include <hufflow/error.hpp>
#include <hufflow/params.hpp>

#include <cstddef>
#include <span>

namespace hufflow::c {

params from_c(const hufflow_params* given) noexcept;
decompress_params from_c(const hufflow_decompress_params* given) noexcept;

/// A buffer may be null only if it is empty.
std::span<const std::byte> input_buffer(const void* data, std::size_t size);
std::span<std::byte> output_buffer(void* data, std::size_t size);

template <class T>
T& required(T* pointer) {
    if (pointer == nullptr) throw error(errc::bad_parameter, "a pointer is null");
    return *pointer;
}

/// The status for the exception being handled, whose message it keeps for hufflow_last_error.
hufflow_status report_exception() noexcept;

template <class Operation>
hufflow_status guarded(const Operation& operation) noexcept {
    try {
        operation();
        return HUFFLOW_OK;
    } catch (...) {
        return report_exception();
    }
}

}  // namespace hufflow::c
