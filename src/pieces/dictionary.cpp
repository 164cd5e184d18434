#include "pieces/dictionary.hpp"

#include "base/byte_order.hpp"

namespace hufflow::pieces {
namespace {

history history_of(byte_span bytes) {
    history held;
    if (!bytes.empty()) held.append(bytes);
    return held;
}

}  // namespace

dictionary_index::dictionary_index(const history& content)
    : shift_(64 - std::clamp(static_cast<unsigned>(std::bit_width(content.size())), 1U, 22U)),
      short_(content.size() == 0 ? 0 : std::size_t{1} << (64 - shift_)),
      long_(short_.size()) {
    for (std::uint32_t position = 0; position + short_hash_bytes <= content.size(); ++position) {
        const string_hashes hashes(base::load_ordered<std::uint64_t>(content.data() + position));
        short_[static_cast<std::size_t>(hashes.of_short >> shift_)] = position;
        long_[static_cast<std::size_t>(hashes.of_long >> shift_)] = position;
    }
}

prepared_dictionary::prepared_dictionary(byte_span content_bytes,
                                         const by_alphabet<code::byte_lengths>& lengths)
    : content(history_of(content_bytes)), index(content) {
    for (std::size_t i = 0; i < alphabet_count; ++i) {
        encoding[i].assign(lengths[i]);
        decoding[i].assign(lengths[i], static_cast<alphabet>(i));
    }
}

const prepared_dictionary& prepared_dictionary::none() {
    static const prepared_dictionary empty({}, default_lengths());
    return empty;
}

}  // namespace hufflow::pieces
