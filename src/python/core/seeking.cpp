// Random access, to compressed bytes that a Python function reads.
#include "python/core/arguments.hpp"
#include "python/core/buffers.hpp"
#include "python/core/gil.hpp"
#include "python/core/module.hpp"

#include <algorithm>
#include <exception>
#include <utility>

namespace hufflow::python {
namespace {

/// Carries KeyboardInterrupt and its like. The library would take a `std::exception` for a failed read ahead,
/// and go on.
struct interruption {
    nb::python_error cause;
};

void raise_interruption(const std::exception_ptr& thrown, void* /*context*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (interruption& found) {
        found.cause.restore();
    }
}

/// Each call brings the function that reads, so that this holds no reference for the collector to miss.
class indexed_reader {
public:
    indexed_reader(nb::handle read_at, std::uint64_t size, const dictionary* shared, bool is_excerpt)
        : read_at_(read_at), reader_(open(size, is_excerpt)) {
        reader_.set_dictionary(or_none(shared));
    }
    indexed_reader(const indexed_reader&) = delete;
    indexed_reader& operator=(const indexed_reader&) = delete;
    ~indexed_reader() = default;

    [[nodiscard]] std::uint64_t size() const { return reader_.contents().original_size; }

    nb::bytes read(nb::handle read_at, std::uint64_t offset, std::uint64_t limit) {
        const exclusive_use guard(is_busy_);
        read_at_ = read_at;
        new_bytes result(std::min(limit, size() - std::min(offset, size())));
        std::size_t count = 0;
        {
            const without_gil unlocked;
            count = reader_.read(offset, result.room());
        }
        return std::move(result).finish(count);
    }

    template <extent (seekable_reader::*Find)(std::uint64_t)>
    extent locate(nb::handle read_at, std::uint64_t offset) {
        const exclusive_use guard(is_busy_);
        read_at_ = read_at;
        return (reader_.*Find)(offset);
    }

private:
    [[nodiscard]] seekable_reader open(std::uint64_t size, bool is_excerpt) const {
        const auto read = [this](std::uint64_t offset, std::span<std::byte> out) { fetch(offset, out); };
        return is_excerpt ? seekable_reader::excerpt(read, size) : seekable_reader(read, size);
    }

    void fetch(std::uint64_t offset, std::span<std::byte> out) const {
        const nb::gil_scoped_acquire held;
        try {
            const input got(read_at_(offset, out.size()));
            if (got.bytes().size() != out.size()) throw error(errc::truncated, "the file has shrunk", offset);
            std::ranges::copy(got.bytes(), out.begin());
        } catch (nb::python_error& failure) {
            if (failure.matches(PyExc_Exception)) throw;
            throw interruption{std::move(failure)};
        }
    }

    nb::handle read_at_;
    seekable_reader reader_;
    bool is_busy_ = false;
};

}  // namespace

void define_seeking(nb::module_& scope) {
    nb::register_exception_translator(raise_interruption);
    nb::class_<extent>(scope, "Extent")
        .def_ro("original_offset", &extent::original_offset)
        .def_ro("original_size", &extent::original_size)
        .def_ro("compressed_offset", &extent::compressed_offset)
        .def_ro("compressed_size", &extent::compressed_size);

    nb::class_<indexed_reader>(scope, "Index")
        .def(nb::init<nb::handle, std::uint64_t, const dictionary*, bool>(), "read_at"_a, "compressed_size"_a,
             "dictionary"_a = nb::none(), "is_excerpt"_a = false)
        .def_prop_ro("size", &indexed_reader::size)
        .def("read", &indexed_reader::read, "read_at"_a, "offset"_a, "limit"_a)
        .def("frame_at", &indexed_reader::locate<&seekable_reader::frame_at>, "read_at"_a, "offset"_a)
        .def("block_at", &indexed_reader::locate<&seekable_reader::block_at>, "read_at"_a, "offset"_a);
}

}  // namespace hufflow::python
