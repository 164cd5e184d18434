#include <hufflow/hufflow.h>
#include <hufflow/dictionary.hpp>

#include <vector>

#include "c/boundary.hpp"

namespace c = hufflow::c;

hufflow_status hufflow_dictionary_create(hufflow_dictionary** dictionary, const void* bytes, size_t size) {
    return c::create(dictionary, [&] { return hufflow::dictionary(c::input_buffer(bytes, size)); });
}

hufflow_status hufflow_dictionary_train(hufflow_dictionary** dictionary, const void* samples,
                                        const size_t* sample_sizes, size_t sample_count, size_t max_size) {
    return c::create(dictionary, [&] {
        std::vector<std::span<const std::byte>> parts;
        const void* next = samples;
        for (const size_t size :
             std::span(sample_count == 0 ? nullptr : &c::required(sample_sizes), sample_count)) {
            next = std::to_address(parts.emplace_back(c::input_buffer(next, size)).end());
        }
        return hufflow::train_dictionary(parts, max_size != 0 ? max_size : hufflow::default_dictionary_size);
    });
}

hufflow_status hufflow_dictionary_bytes(const hufflow_dictionary* dictionary, const void** bytes,
                                        size_t* size) {
    return c::guarded([&] {
        const auto held = c::required(dictionary).bytes();
        const void*& start = c::required(bytes);
        c::required(size) = held.size();
        start = held.data();
    });
}

uint32_t hufflow_dictionary_id(const hufflow_dictionary* dictionary) {
    return c::from_c(dictionary).id();
}

void hufflow_dictionary_destroy(hufflow_dictionary* dictionary) {
    delete dictionary;
}
