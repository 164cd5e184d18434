// Dictionaries, and the bare messages that they are mostly for.
#include "python/core/arguments.hpp"
#include "python/core/buffers.hpp"
#include "python/core/gil.hpp"
#include "python/core/module.hpp"

#include <algorithm>
#include <bit>
#include <deque>
#include <new>
#include <utility>
#include <vector>

namespace hufflow::python {
namespace {

void make_dictionary(dictionary* place, nb::handle data) {
    const input source(data);
    const without_gil unlocked;
    new (place) dictionary(source.bytes());
}

nb::bytes stored_form(const dictionary& shared) {
    return nb::bytes(shared.bytes().data(), shared.bytes().size());
}

dictionary train(const nb::iterable& samples, number max_size) {
    const auto size = in_range<std::size_t>(max_size, "max_size");
    std::deque<input> held;
    std::vector<std::span<const std::byte>> views;
    for (const nb::handle sample : samples) views.push_back(held.emplace_back(sample).bytes());
    const without_gil unlocked;
    return train_dictionary(views, size);
}

nb::bytes pack_message(nb::handle data, number level, const dictionary* shared) {
    const input source(data);
    const auto in = source.bytes();
    const params settings{
        .level = in_range<int>(level, "level"),
        .block_size = std::clamp(std::bit_ceil(in.size()), default_block_size, max_block_size)};
    new_bytes result(in.size() + max_message_overhead);
    std::size_t size = 0;
    {
        const without_gil unlocked(in.size());
        size = compress_message(in, result.room(), or_none(shared), settings);
    }
    return std::move(result).finish(size);
}

nb::bytes restore_message(nb::handle data, std::optional<number> max_output_size, const dictionary* shared) {
    const input source(data);
    std::size_t size = decompressed_message_size(source.bytes());
    check_output_size(size, output_limit(max_output_size));
    new_bytes result(size);
    {
        const without_gil unlocked(size);
        size = decompress_message(source.bytes(), result.room(), or_none(shared));
    }
    return std::move(result).finish(size);
}

}  // namespace

void define_dictionaries_and_messages(nb::module_& scope) {
    nb::class_<dictionary>(
        scope, "Dictionary", nb::is_final(),
        "What the writer and the reader of short data both have beforehand. It never changes.")
        .def("__init__", &make_dictionary, "data"_a,
             "Load a trained dictionary. Any other bytes serve as plain content.")
        .def_prop_ro("id", &dictionary::id, "A hash of the bytes.")
        .def("__bytes__", &stored_form)
        .def("__reduce__", [](const dictionary& shared) {
            return nb::make_tuple(nb::type<dictionary>(), nb::make_tuple(stored_form(shared)));
        });
    scope.def("train_dictionary", &train, "samples"_a, "max_size"_a = default_dictionary_size,
              "Return a dictionary for data that is like the samples, of which there must be at least 8.");
    scope.def("compress_message", &pack_message, "data"_a, "level"_a = default_level, nb::kw_only(),
              "dictionary"_a = nb::none(),
              "Return a bare message of up to 4 MiB: checked, but with no frame.");
    scope.def("decompress_message", &restore_message, "data"_a, nb::kw_only(),
              "max_output_size"_a = nb::none(), "dictionary"_a = nb::none(),
              "Return the content of exactly one message.");
}

}  // namespace hufflow::python
