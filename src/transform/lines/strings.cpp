// What cutters and writers both do with a column of strings.
#include "entropy/sampling.hpp"
#include "transform/lines/cut.hpp"
#include "transform/stages/columns/distinct.hpp"

namespace hufflow::transforms::lines {

std::optional<string_dictionary> list_strings(workshop shop, const std::uint8_t* text, slice_span strings,
                                              std::size_t most) {
    const std::span<number> indexes = shop.memory.take<number>(strings.size());
    const base::arena::position before_keys = shop.memory.top();
    const std::span<number> keys = shop.memory.take<number>(strings.size());
    const bool are_keys_exact = shop.loops.make_keys(text, strings.data(), strings.size(), keys.data());
    const std::size_t count = columns::list_distinct(keys, most, indexes, shop.memory).size();
    shop.memory.return_to(before_keys);
    if (count == 0) return std::nullopt;

    // An entry is written over until its first use, which takes no branch.
    const std::span<slice> entries = shop.memory.take<slice>(count);
    for (std::size_t i = 0, next = 0; next < count; ++i) {
        entries[next] = strings[i];
        next += indexes[i] == next ? 1U : 0U;
    }
    if (!are_keys_exact &&
        !shop.loops.are_equal(text, strings.data(), strings.size(), entries.data(), indexes.data()))
        return std::nullopt;
    return string_dictionary{entries, indexes};
}

std::span<slice> sample_of(slice_span strings, base::arena& memory) {
    constexpr std::size_t sample_size = 16;
    const std::span<slice> sample = memory.take<slice>(std::min(strings.size(), sample_size));
    const std::size_t share = strings.size() / sample.size();
    for (std::size_t i = 0; i < sample.size(); ++i)
        sample[i] = strings[i * share + entropy_coding::scatter(i, share)];
    return sample;
}

}  // namespace hufflow::transforms::lines
