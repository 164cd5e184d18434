// Seeking and recovery, which read through the caller's function.
#include <hufflow/hufflow.h>
#include <hufflow/recover.hpp>
#include <hufflow/seek.hpp>

#include <string>

#include "c/boundary.hpp"

namespace hufflow::c {
namespace {

void require_success(int result, const char* function) {
    if (result != 0) throw error(errc::io, std::string(function) + " returned " + std::to_string(result));
}

read_at_function reading_with(hufflow_read_at read_at, void* context) {
    required(read_at);
    return [=](std::uint64_t offset, std::span<std::byte> out) {
        require_success(read_at(context, offset, out.data(), out.size()), "read_at");
    };
}

}  // namespace
}  // namespace hufflow::c

namespace c = hufflow::c;

struct hufflow_reader : hufflow::seekable_reader {
    explicit hufflow_reader(seekable_reader made) : seekable_reader(std::move(made)) {}
};

hufflow_status hufflow_reader_create(hufflow_reader** reader, hufflow_read_at read_at, void* context,
                                     uint64_t compressed_size) {
    return c::create(
        reader, [&] { return hufflow::seekable_reader(c::reading_with(read_at, context), compressed_size); });
}

hufflow_status hufflow_reader_create_in_memory(hufflow_reader** reader, const void* in, size_t in_size) {
    return c::create(reader, [&] { return hufflow::seekable_reader(c::input_buffer(in, in_size)); });
}

hufflow_status hufflow_reader_set_dictionary(hufflow_reader* reader, const hufflow_dictionary* dictionary) {
    return c::guarded([&] { c::required(reader).set_dictionary(c::from_c(dictionary)); });
}

hufflow_status hufflow_reader_contents(const hufflow_reader* reader, hufflow_summary* contents) {
    return c::guarded([&] {
        const hufflow::summary& found = c::required(reader).contents();
        c::required(contents) = {found.compressed_size, found.original_size, found.frames, found.blocks};
    });
}

hufflow_status hufflow_reader_read(hufflow_reader* reader, uint64_t offset, void* out, size_t out_capacity,
                                   size_t* out_size) {
    return c::guarded([&] {
        size_t& result = c::required(out_size);
        result = c::required(reader).read(offset, c::output_buffer(out, out_capacity));
    });
}

void hufflow_reader_destroy(hufflow_reader* reader) {
    delete reader;
}

hufflow_status hufflow_recover(hufflow_read_at read_at, hufflow_write write, hufflow_on_loss on_loss,
                               void* context, uint64_t compressed_size, const hufflow_dictionary* dictionary,
                               hufflow_recovery_summary* totals) {
    return c::guarded([&] {
        hufflow_recovery_summary& result = c::required(totals);
        c::required(write);
        const auto pass_on = [&](std::span<const std::byte> bytes) {
            c::require_success(write(context, bytes.data(), bytes.size()), "write");
        };
        const auto report = [&](const hufflow::lost_range& range) {
            if (on_loss != nullptr)
                c::require_success(on_loss(context, range.offset, range.size, range.is_exact ? 1 : 0),
                                   "on_loss");
        };
        const hufflow::recovery_summary found = hufflow::recover(
            c::reading_with(read_at, context), compressed_size, pass_on, report, c::from_c(dictionary));
        result = {found.restored_size, found.lost_size, found.lost_ranges, found.found_damage ? 1 : 0};
    });
}
