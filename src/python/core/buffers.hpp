// Python's buffers and bytes, as spans.
#pragma once

#include "bindings/settings.hpp"

#include <nanobind/nanobind.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace hufflow::python {

namespace nb = nanobind;

/// An object's memory, which cannot be resized or freed while this lives.
class exported_buffer {
public:
    /// Refuses an array of references to objects.
    exported_buffer(nb::handle object, int flags);
    exported_buffer(const exported_buffer&) = delete;
    exported_buffer& operator=(const exported_buffer&) = delete;
    ~exported_buffer() { PyBuffer_Release(&view_); }

    [[nodiscard]] Py_buffer& view() noexcept { return view_; }
    [[nodiscard]] const Py_buffer& view() const noexcept { return view_; }
    [[nodiscard]] std::span<std::byte> memory() const noexcept {
        return {static_cast<std::byte*>(view_.buf), static_cast<std::size_t>(view_.len)};
    }

private:
    Py_buffer view_{};
};

/// The bytes of `bytes(object)`. They are copied only if they do not lie in that order.
class input {
public:
    explicit input(nb::handle object);

    [[nodiscard]] std::span<const std::byte> bytes() const noexcept { return bytes_; }

    /// Sets the hints from the item size and the shape.
    void describe(bindings::settings&) const;

private:
    exported_buffer buffer_;
    std::unique_ptr<std::byte[]> gathered_;
    std::span<const std::byte> bytes_;
};

/// A writable buffer in C order, apart from `source`.
class output {
public:
    output(nb::handle object, std::span<const std::byte> source);

    [[nodiscard]] std::span<std::byte> bytes() const noexcept { return buffer_.memory(); }

private:
    exported_buffer buffer_;
};

/// A `bytes` object that is filled in place.
class new_bytes {
public:
    explicit new_bytes(std::uint64_t capacity);

    [[nodiscard]] std::span<std::byte> room() const noexcept { return room_; }

    /// Keeps the first `size` bytes.
    nb::bytes finish(std::size_t size) &&;

private:
    nb::object object_;
    std::span<std::byte> room_;
};

}  // namespace hufflow::python
