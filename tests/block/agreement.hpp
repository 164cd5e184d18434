// Runs the second decoder and every kernel on the same bytes, against guard pages. Each function throws
// std::logic_error if they disagree, so tests and fuzzers can both use it.
#pragma once

#include "reference/reference.hpp"
#include "support/samples.hpp"

#include <hufflow/dictionary.hpp>
#include <hufflow/error.hpp>
#include <hufflow/params.hpp>

#include <optional>
#include <string>

namespace hufflow::test {

/// What the decoders agree on. After an error, the content is that of the good blocks and pieces before it.
struct verdict : reference::decoded {
    std::optional<errc> error;
    std::string broken_rule;  ///< In the second decoder's words.
    std::string complaint;    ///< In the library's.
};

/// The dictionary as the second decoder reads it. `shared` must outlive it.
std::optional<reference::dictionary> second_reading(const dictionary& shared);

verdict judge_payload(reference::view payload, std::size_t original_size);

/// Decodes in one call and as a stream, and by random access too if the input is valid.
verdict judge_input(reference::view input, const dictionary& shared = {});

verdict judge_message(reference::view message, const dictionary& shared = {});

struct judged_dictionary : verdict {
    dictionary loaded;  ///< None after an error.
};

judged_dictionary judge_dictionary(reference::view file);

struct round_trip : verdict {
    bytes compressed;
};

/// Requires that all kernels write the same frame, and that all decoders restore `original` from it.
round_trip judge_round_trip(reference::view original, const params& settings = {});

/// Throws std::logic_error unless `holds`.
void insist(bool holds, const char* claim);

}  // namespace hufflow::test
