// The copy of HDF5 that has called the filter. A process may hold several, and h5py's is private, so the
// plug-in links to none. The types are those of HDF5's binary interface from release 1.10 on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace hufflow::hdf5 {

using identifier = std::int64_t;  // hid_t

/// The filter's place in a dataset that is being made.
struct pipeline_entry {
    unsigned flags = 0;
    std::vector<unsigned> values;
    bool is_first = false;
};

class host {
public:
    /// The library that holds the code at `caller`. None if it does not export HDF5's functions, as a program
    /// with a static HDF5 may not.
    static std::optional<host> at(const void* caller) noexcept;

    /// These throw if HDF5 fails.
    [[nodiscard]] pipeline_entry entry(identifier properties, int filter) const;
    void update(identifier properties, int filter, const pipeline_entry&) const;
    [[nodiscard]] std::vector<std::uint64_t> chunk_shape(identifier properties) const;
    [[nodiscard]] std::size_t size_of(identifier type) const;

    /// Adds a line to the error stack.
    void report(const char* message) const noexcept;

private:
    explicit host(void* library) : library_(library) {}

    template <class Signature>
    Signature* function(const char* name) const noexcept;
    [[nodiscard]] identifier constant(const char* name) const noexcept;

    void* library_;
};

}  // namespace hufflow::hdf5
