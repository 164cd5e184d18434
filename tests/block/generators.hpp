// Random codes, data and valid payloads. Tests drive them by a seed, and fuzzers by their input.
#pragma once

#include "block/payload_builder.hpp"

namespace hufflow::test {

/// A source of decisions that is the same on every platform.
class choices {
public:
    explicit choices(std::uint64_t seed) : state_(seed) {}

    /// Takes its decisions from `script` while that lasts.
    explicit choices(view script) : script_(script) {}

    /// `limit` is positive.
    std::size_t below(std::size_t limit);

    bool one_in(std::size_t odds) { return below(odds) == odds - 1; }

    /// 1 to `limit`, at any scale, and often next to a multiple of a row.
    std::size_t size_up_to(std::size_t limit);

    /// For bulk work, which would use up a script to no purpose.
    choices fork() { return choices(below(1 << 16)); }

    [[nodiscard]] view unused_script() const { return script_; }

private:
    view script_;
    std::uint64_t state_ = 0;
};

/// A complete code of any shape: flat, deep or in between.
code_lengths random_code(choices& choose);

/// Bytes that have codes: all equally often, or mostly those with short codes, or with long ones.
bytes random_symbols(choices& choose, const code_lengths& lengths, std::size_t size);

/// Stretches of the kinds of data that an encoder treats differently.
bytes random_data(choices& choose, std::size_t size);

struct generated_payload {
    payload_fields fields;
    plane_format format;
    std::size_t head_size = 0;
    std::vector<bytes> planes;
};

/// A valid payload that may use anything in the format.
generated_payload random_payload(choices& choose, std::size_t max_plane_size);

}  // namespace hufflow::test
