#include "python/core/buffers.hpp"

#include <functional>
#include <new>
#include <string_view>

namespace hufflow::python {
namespace {

/// In a buffer's format, the names of fields stand between colons.
bool holds_references(std::string_view format) {
    bool in_name = false;
    for (const char letter : format) {
        if (letter == ':') in_name = !in_name;
        if (letter == 'O' && !in_name) return true;
    }
    return false;
}

[[noreturn]] void refuse_references() {
    throw nb::type_error("the array holds references to objects, not their values");
}

}  // namespace

exported_buffer::exported_buffer(nb::handle object, int flags) {
    if (PyObject_GetBuffer(object.ptr(), &view_, flags | PyBUF_FORMAT) == 0) {
        if (view_.format == nullptr || !holds_references(view_.format)) return;
        PyBuffer_Release(&view_);
        refuse_references();
    }
    // NumPy has no format for its dates and times, but exports their bytes.
    nb::python_error failure;
    const nb::object has_objects =
        nb::getattr(nb::getattr(object, "dtype", nb::none()), "hasobject", nb::none());
    if (has_objects.is_none()) throw std::move(failure);
    if (nb::cast<bool>(has_objects)) refuse_references();
    if (PyObject_GetBuffer(object.ptr(), &view_, flags) != 0) throw nb::python_error();
}

input::input(nb::handle object) : buffer_(object, PyBUF_STRIDED_RO), bytes_(buffer_.memory()) {
    Py_buffer& view = buffer_.view();
    if (PyBuffer_IsContiguous(&view, 'C') != 0) return;
    gathered_ = std::make_unique_for_overwrite<std::byte[]>(bytes_.size());
    if (PyBuffer_ToContiguous(gathered_.get(), &view, view.len, 'C') != 0) throw nb::python_error();
    bytes_ = {gathered_.get(), bytes_.size()};
}

void input::describe(bindings::settings& settings) const {
    const Py_buffer& view = buffer_.view();
    const auto rank = static_cast<std::size_t>(view.shape == nullptr ? 0 : view.ndim);
    settings.describe_array(static_cast<std::uint64_t>(view.itemsize),
                            std::span<const Py_ssize_t>(view.shape, rank));
}

output::output(nb::handle object, std::span<const std::byte> source) : buffer_(object, PyBUF_STRIDED) {
    if (PyBuffer_IsContiguous(&buffer_.view(), 'C') == 0)
        throw nb::value_error("the output must be C-contiguous");
    const auto room = bytes();
    const std::less<> is_before;
    if (is_before(room.data(), source.data() + source.size()) &&
        is_before(source.data(), room.data() + room.size())) {
        throw nb::value_error("the output overlaps the input");
    }
}

new_bytes::new_bytes(std::uint64_t capacity) {
    if (capacity > PY_SSIZE_T_MAX) throw std::bad_alloc();
    object_ = nb::steal(PyBytes_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(capacity)));
    if (!object_.is_valid()) throw nb::python_error();
    room_ = {reinterpret_cast<std::byte*>(PyBytes_AS_STRING(object_.ptr())),
             static_cast<std::size_t>(capacity)};
}

nb::bytes new_bytes::finish(std::size_t size) && {
    PyObject* object = object_.release().ptr();
    if (_PyBytes_Resize(&object, static_cast<Py_ssize_t>(size)) != 0) throw nb::python_error();
    return nb::steal<nb::bytes>(object);
}

}  // namespace hufflow::python
