#include "hdf5/host.hpp"

#include <dlfcn.h>

#include <stdexcept>

namespace hufflow::hdf5 {
namespace {

constexpr int max_rank = 32;
constexpr std::size_t max_values = 32;
constexpr identifier default_error_stack = 0;

void require(bool succeeded) {
    if (!succeeded) throw std::runtime_error("HDF5 refused a call on the dataset's properties");
}

}  // namespace

std::optional<host> host::at(const void* caller) noexcept {
    Dl_info found{};
    void* library = dladdr(caller, &found) != 0 ? dlopen(found.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : nullptr;
    if (library == nullptr) {
        library = RTLD_DEFAULT;  // the caller is the program itself
    } else {
        dlclose(library);  // it stays loaded while it calls the filter
    }
    for (const char* name : {"H5Epush2", "H5Pget_chunk", "H5Pget_filter2", "H5Pget_filter_by_id2",
                             "H5Pmodify_filter", "H5Tget_size"}) {
        if (dlsym(library, name) == nullptr) return std::nullopt;
    }
    return host(library);
}

template <class Signature>
Signature* host::function(const char* name) const noexcept {
    return reinterpret_cast<Signature*>(dlsym(library_, name));
}

/// If the program names one of these variables too, the copy in use is its own, and the library's stays
/// invalid.
identifier host::constant(const char* name) const noexcept {
    for (void* const scope : {library_, RTLD_DEFAULT}) {
        const auto* value = static_cast<const identifier*>(dlsym(scope, name));
        if (value != nullptr && *value > 0) return *value;
    }
    return -1;
}

pipeline_entry host::entry(identifier properties, int filter) const {
    using by_id = int(identifier, int, unsigned*, std::size_t*, unsigned*, std::size_t, char*, unsigned*);
    using by_index =
        int(identifier, unsigned, unsigned*, std::size_t*, unsigned*, std::size_t, char*, unsigned*);

    pipeline_entry found;
    std::size_t count = max_values;
    found.values.resize(count);
    require(function<by_id>("H5Pget_filter_by_id2")(properties, filter, &found.flags, &count,
                                                    found.values.data(), 0, nullptr, nullptr) >= 0);
    found.values.resize(count);
    found.is_first = function<by_index>("H5Pget_filter2")(properties, 0, nullptr, nullptr, nullptr, 0,
                                                          nullptr, nullptr) == filter;
    return found;
}

void host::update(identifier properties, int filter, const pipeline_entry& changed) const {
    const auto modify =
        function<int(identifier, int, unsigned, std::size_t, const unsigned*)>("H5Pmodify_filter");
    require(modify(properties, filter, changed.flags, changed.values.size(), changed.values.data()) >= 0);
}

std::vector<std::uint64_t> host::chunk_shape(identifier properties) const {
    std::vector<std::uint64_t> shape(max_rank);
    const int rank =
        function<int(identifier, int, std::uint64_t*)>("H5Pget_chunk")(properties, max_rank, shape.data());
    require(rank >= 0);
    shape.resize(static_cast<std::size_t>(rank));
    return shape;
}

std::size_t host::size_of(identifier type) const {
    const std::size_t size = function<std::size_t(identifier)>("H5Tget_size")(type);
    require(size != 0);
    return size;
}

void host::report(const char* message) const noexcept {
    using push = int(identifier, const char*, const char*, unsigned, identifier, identifier, identifier,
                     const char*, ...);
    function<push>("H5Epush2")(default_error_stack, "libh5hufflow", "filter", 0, constant("H5E_ERR_CLS_g"),
                               constant("H5E_PLINE_g"), constant("H5E_CANTFILTER_g"), "hufflow: %s", message);
}

}  // namespace hufflow::hdf5
