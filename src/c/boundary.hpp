// What crosses between C and C++: arguments are checked on the way in, and exceptions stopped on the way out.
#pragma once

#include <hufflow/hufflow.h>
#include <hufflow/dictionary.hpp>
#include <hufflow/error.hpp>
#include <hufflow/params.hpp>

#include <cstddef>
#include <memory>
#include <span>

struct hufflow_dictionary : hufflow::dictionary {
    explicit hufflow_dictionary(dictionary made) : dictionary(std::move(made)) {}
};

namespace hufflow::c {

params from_c(const hufflow_params* given) noexcept;
decompress_params from_c(const hufflow_decompress_params* given) noexcept;
const dictionary& from_c(const hufflow_dictionary* given) noexcept;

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

/// Hands over a new object, built from what `source` returns. The handle is null on failure.
template <class Handle, class Source>
hufflow_status create(Handle** handle, const Source& source) noexcept {
    return guarded([&] {
        required(handle) = nullptr;
        *handle = std::make_unique<Handle>(source()).release();
    });
}

/// Runs `call` from one buffer to the other, and passes on the size that it returns.
template <class Call>
hufflow_status convert(const void* in, std::size_t in_size, void* out, std::size_t out_capacity,
                       std::size_t* out_size, const Call& call) noexcept {
    return guarded([&] {
        std::size_t& result = required(out_size);
        result = call(input_buffer(in, in_size), output_buffer(out, out_capacity));
    });
}

}  // namespace hufflow::c
