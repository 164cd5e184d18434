// "Messages" of docs/format.md.
#include "hashes.hpp"
#include "sequence_payloads.hpp"

namespace hufflow::reference {

bytes decode_message(view message, const std::optional<dictionary>& given, block_outline& outline) {
    reader in{message, fault::truncated};
    std::uint64_t header = in.integer(2);
    const bool is_long = bits(header, 0, 0) == 1;
    const bool needs_dictionary = bits(header, 1, 1) == 1;
    if (is_long || needs_dictionary) header |= in.integer(1) << 16;
    require(in.rest.size() >= 4, "the bytes run out", fault::truncated);
    const view payload = in.take(in.rest.size() - 4);
    const std::uint64_t check = in.integer(4);

    outline.original_size = is_long ? 1 + bits(header, 2, 23) : bits(header, 2, 15);
    require(payload.size() <= outline.original_size, "a message's payload exceeds its original");
    require(!payload.empty() || outline.original_size == 0, "a message has no payload");

    const std::optional<dictionary> used = needs_dictionary ? given : std::nullopt;
    require(!needs_dictionary || (used && (is_long || bits(header, 16, 23) == bits(used->id, 0, 7))),
            "the message's dictionary", fault::wrong_dictionary);
    try {
        bytes original = sequence_state(used).decode_piece(payload, outline.original_size, outline);
        require(check == low_hash(32, original, used ? used->id : 0), "the message's check");
        return original;
    } catch (failure& found) {
        if (is_long && needs_dictionary && found.kind == fault::corrupt) found.kind = fault::wrong_dictionary;
        throw;
    }
}

}  // namespace hufflow::reference
