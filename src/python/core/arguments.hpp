// The keyword arguments that several calls share.
#pragma once

#include "bindings/settings.hpp"

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

namespace hufflow::python {

namespace nb = nanobind;
using namespace nb::literals;

/// Numbers are taken signed, so that a negative one is a ValueError with its name.
using number = std::int64_t;

template <class Integer>
Integer in_range(number value, const char* name) {
    if (value < 0 || !std::in_range<Integer>(value)) {
        throw error(errc::bad_parameter, std::string(name) + " is out of range");
    }
    return static_cast<Integer>(value);
}

inline dictionary or_none(const dictionary* shared) {
    return shared != nullptr ? *shared : dictionary();
}

inline std::uint64_t output_limit(std::optional<number> given) {
    return given ? in_range<std::uint64_t>(*given, "max_output_size") : decompress_params{}.max_output_size;
}

inline void check_output_size(std::uint64_t size, std::uint64_t limit) {
    if (size > limit) {
        throw error(errc::output_too_small, "the original data exceeds " + std::to_string(limit) + " bytes");
    }
}

/// Defines a call that takes `call`'s first argument, which `extra` names, and then the settings.
template <class Scope, class Result, class First, class... Extra>
void define_compressing(Scope& scope, const char* name, Result (*call)(First, const bindings::settings&),
                        const Extra&... extra) {
    const auto gather = [call](First first, number level, std::optional<number> block_size,
                               number element_size, number record_size, number row_size, number threads,
                               number compat, bool huffman_only, bool no_lines, bool rsyncable,
                               const dictionary* shared) {
        const int chosen = in_range<int>(level, "level");
        return call(first, {{.level = chosen,
                             .block_size = block_size ? in_range<std::size_t>(*block_size, "block_size")
                                                      : detail::block_size_for(chosen),
                             .element_size = in_range<unsigned>(element_size, "element_size"),
                             .threads = in_range<unsigned>(threads, "threads")},
                            {.record_size = in_range<std::uint64_t>(record_size, "record_size"),
                             .row_size = in_range<std::uint64_t>(row_size, "row_size"),
                             .compat = in_range<std::uint64_t>(compat, "compat"),
                             .huffman_only = huffman_only,
                             .no_lines = no_lines,
                             .rsyncable = rsyncable},
                            or_none(shared)});
    };
    scope.def(name, gather, extra..., "level"_a = default_level, nb::kw_only(), "block_size"_a = nb::none(),
              "element_size"_a = 0, "record_size"_a = 0, "row_size"_a = 0, "threads"_a = 1, "compat"_a = 0,
              "huffman_only"_a = false, "no_lines"_a = false, "rsyncable"_a = false,
              "dictionary"_a = nb::none());
}

struct restore_settings {
    decompress_params basic;
    dictionary shared;

    [[nodiscard]] decoder make_decoder() const {
        decoder codec(basic);
        codec.set_dictionary(shared);
        return codec;
    }
};

/// Defines a call that takes `call`'s other arguments, which `extra` names, and then the settings.
template <class Scope, class Result, class... Others, class... Extra>
void define_restoring(Scope& scope, const char* name, Result (*call)(const restore_settings&, Others...),
                      const Extra&... extra) {
    const auto gather = [call](Others... others, std::optional<number> max_output_size, number threads,
                               const dictionary* shared) {
        return call(
            {{in_range<unsigned>(threads, "threads"), output_limit(max_output_size)}, or_none(shared)},
            others...);
    };
    scope.def(name, gather, extra..., nb::kw_only(), "max_output_size"_a = nb::none(), "threads"_a = 1,
              "dictionary"_a = nb::none());
}

}  // namespace hufflow::python
