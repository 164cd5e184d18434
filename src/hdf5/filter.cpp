// The HDF5 filter plug-in. A chunk is stored as one frame; docs/arrays.md describes the filter's values.
#include "bindings/settings.hpp"
#include "hdf5/host.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <exception>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>

namespace hufflow::hdf5 {
namespace {

/// The first two bytes of a frame, which fall among the ids for private use.
constexpr int filter_id = 0x8F48;
constexpr unsigned reverse_flag = 0x100;

/// What a file holds for the filter. The user gives the first two, and `describe_dataset` adds the rest. A
/// value that is missing or 0 is the default, or unknown.
class filter_values {
public:
    enum place { level, compat, element_size, record_size, row_size, chunk_size, count };

    explicit filter_values(std::span<const unsigned> given) {
        std::copy_n(given.begin(), std::min(given.size(), all.size()), all.begin());
    }

    [[nodiscard]] bindings::settings settings() const {
        const int chosen =
            all[level] == 0 ? default_level : static_cast<int>(std::min<unsigned>(all[level], INT_MAX));
        return {{.level = chosen,
                 .block_size = detail::block_size_for(chosen),
                 .element_size = all[element_size]},
                {.record_size = all[record_size], .row_size = all[row_size], .compat = all[compat]},
                {}};
    }

    /// HDF5 would read past the end of a chunk that came out short.
    void check_chunk_size(std::uint64_t size) const {
        if (all[chunk_size] != 0 && size != all[chunk_size]) {
            throw error(errc::corrupt, "a chunk holds " + std::to_string(size) + " bytes, not " +
                                           std::to_string(all[chunk_size]));
        }
    }

    std::array<unsigned, count> all{};
};

void describe_dataset(const host& library, identifier properties, identifier type) {
    pipeline_entry entry = library.entry(properties, filter_id);
    entry.values.resize(filter_values::element_size);  // a copied dataset brings the values of its source
    filter_values values(entry.values);
    bindings::settings settings = values.settings();
    (void)settings.make_encoder();  // refuses bad values while that still fails the dataset's creation

    // After another filter, nothing is known of the bytes.
    if (entry.is_first) {
        const auto shape = library.chunk_shape(properties);
        std::uint64_t size = library.size_of(type);
        settings.describe_array(size, std::span(shape));
        for (const std::uint64_t length : shape) size *= length;
        values.all[filter_values::element_size] = settings.basic.element_size;
        values.all[filter_values::record_size] = static_cast<unsigned>(settings.further.record_size);
        values.all[filter_values::row_size] = static_cast<unsigned>(settings.further.row_size);
        values.all[filter_values::chunk_size] = size <= UINT_MAX ? static_cast<unsigned>(size) : 0;
    }
    entry.values.assign(values.all.begin(), values.all.end());
    library.update(properties, filter_id, entry);
}

/// Memory that HDF5 will free.
struct chunk {
    struct freeing {
        void operator()(std::byte* data) const { std::free(data); }
    };

    explicit chunk(std::size_t bytes) : data(static_cast<std::byte*>(std::malloc(bytes))), capacity(bytes) {
        if (!data) throw std::bad_alloc();
    }

    [[nodiscard]] std::span<std::byte> room() const { return {data.get(), capacity}; }

    std::unique_ptr<std::byte, freeing> data;
    std::size_t capacity;
    std::size_t size = 0;
};

chunk encode(std::span<const std::byte> in, const filter_values& values) {
    values.check_chunk_size(in.size());
    const bindings::settings settings = values.settings();
    chunk out(settings.bound(in.size()));
    out.size = bindings::compress(in, out.room(), settings);
    return out;
}

chunk decode(std::span<const std::byte> in, const filter_values& values) {
    const std::uint64_t size = decompressed_size(in);
    values.check_chunk_size(size);
    if (size == 0 || size > PTRDIFF_MAX) throw error(errc::corrupt, "a chunk has an impossible size");
    chunk out(static_cast<std::size_t>(size));
    out.size = decompress(in, out.room());
    return out;
}

void report(const void* caller, const std::exception& failure) noexcept {
    if (const auto library = host::at(caller)) library->report(failure.what());
}

// HDF5 calls the next two, so their return address tells which copy of it is at work.

int set_local(identifier properties, identifier type, identifier /*space*/) noexcept {
    const void* const caller = __builtin_return_address(0);
    try {
        if (const auto library = host::at(caller)) describe_dataset(*library, properties, type);
        return 0;
    } catch (const std::exception& failure) {
        report(caller, failure);
        return -1;
    }
}

std::size_t run_filter(unsigned flags, std::size_t value_count, const unsigned* given, std::size_t size,
                       std::size_t* capacity, void** buffer) noexcept {
    const void* const caller = __builtin_return_address(0);
    try {
        const filter_values values({given, value_count});
        const std::span in(static_cast<const std::byte*>(*buffer), size);
        chunk out = flags & reverse_flag ? decode(in, values) : encode(in, values);
        std::free(*buffer);
        *buffer = out.data.release();
        *capacity = out.capacity;
        return out.size;
    } catch (const std::exception& failure) {
        report(caller, failure);
        return 0;
    }
}

/// Laid out as H5Z_class2_t.
constexpr struct {
    int version = 1;
    int id = filter_id;
    unsigned has_encoder = 1;
    unsigned has_decoder = 1;
    const char* name = "hufflow";
    void (*can_apply)() = nullptr;
    decltype(&set_local) prepare = set_local;
    decltype(&run_filter) run = run_filter;
} filter_class;

}  // namespace
}  // namespace hufflow::hdf5

// NOLINTBEGIN(readability-identifier-naming): HDF5 looks for these names.
extern "C" HUFFLOW_API int H5PLget_plugin_type() {
    return 0;  // H5PL_TYPE_FILTER
}

extern "C" HUFFLOW_API const void* H5PLget_plugin_info() {
    return &hufflow::hdf5::filter_class;
}
// NOLINTEND(readability-identifier-naming)
