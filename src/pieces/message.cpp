#include "pieces/message.hpp"

#include "base/byte_order.hpp"
#include "kernels/kernel.hpp"

#include <hufflow/message.hpp>

#include <string>

namespace hufflow::pieces {
namespace {

// The header is a little-endian integer: two flags, and then the size.
constexpr std::uint32_t is_long_flag = 1;
constexpr std::uint32_t dictionary_flag = 2;
constexpr unsigned message_flag_bits = 2;
constexpr std::size_t max_short_message = (std::size_t{1} << (16 - message_flag_bits)) - 1;
constexpr std::size_t message_check_size = 4;

/// A long message's size takes the third byte. A short one has room there for a byte of its dictionary's id.
constexpr std::size_t message_header_size(std::uint32_t flags) noexcept {
    return (flags & (is_long_flag | dictionary_flag)) != 0 ? 3 : 2;
}
static_assert(message_header_size(is_long_flag) + message_check_size == max_message_overhead);

struct message_parts {
    std::uint32_t header = 0;
    std::size_t original_size = 0;
    std::span<const std::byte> payload;
    std::uint32_t check = 0;

    [[nodiscard]] bool is_long() const noexcept { return (header & is_long_flag) != 0; }
    [[nodiscard]] bool needs_dictionary() const noexcept { return (header & dictionary_flag) != 0; }
    [[nodiscard]] std::uint8_t id_byte() const noexcept { return static_cast<std::uint8_t>(header >> 16); }
};

message_parts split_message(std::span<const std::byte> message) {
    const std::size_t header_size =
        message_header_size(message.empty() ? 0 : std::to_integer<unsigned>(message[0]));
    if (message.size() < header_size + message_check_size) {
        throw error(errc::truncated, "the message is too short for its header and check", message.size());
    }
    message_parts parts;
    parts.header = base::load_ordered<std::uint32_t>(message.data()) % (1U << 8 * header_size);
    const std::size_t size_field = parts.header >> message_flag_bits;
    parts.original_size = parts.is_long() ? size_field + 1 : size_field & max_short_message;
    parts.payload = message.subspan(header_size, message.size() - header_size - message_check_size);
    parts.check = base::load_ordered<std::uint32_t>(message.last(message_check_size).data());
    if (parts.payload.size() > parts.original_size || (parts.payload.empty() && parts.original_size != 0)) {
        throw error(errc::corrupt, "the message's length does not suit its header", 0);
    }
    return parts;
}

/// The check of an empty message. Any other's comes from its coder.
std::uint32_t hash_of_nothing(std::uint64_t seed) {
    constexpr std::uint8_t unread = 0;
    return static_cast<std::uint32_t>(kernels::active_kernel().hash(&unread, 0, seed));
}

void check_dictionary(const message_parts& parts, const prepared_dictionary& shared) {
    if (!shared.is_given)
        throw error(errc::wrong_dictionary, "the message needs a dictionary, and none was given");
    if (!parts.is_long() && parts.id_byte() != static_cast<std::uint8_t>(shared.id)) {
        throw error(errc::wrong_dictionary, "the message was made with another dictionary");
    }
}

void restore(decoder& codec, const prepared_dictionary& used, const message_parts& parts,
             std::span<std::byte> original) {
    const auto form = parts.payload.size() == original.size() ? block::form::stored : block::form::coded;
    const std::uint32_t hash = original.empty()
                                   ? hash_of_nothing(used.id)
                                   : codec.decode_alone(used, form, parts.payload,
                                                        message_header_size(parts.header), used.id, original);
    if (hash != parts.check) throw error(errc::corrupt, "the message's checksum does not match", 0);
}

}  // namespace

std::size_t write_message(encoder& codec, const prepared_dictionary& shared, const block::settings& how,
                          std::span<const std::byte> original, std::span<std::byte> out) {
    const std::size_t size = original.size();
    if (size > how.block_size) {
        throw error(errc::bad_parameter,
                    "a message holds at most one block, of " + std::to_string(how.block_size) + " bytes");
    }
    if (!how.may_use(first_release))
        throw error(errc::bad_parameter, "messages need release 1.2, and go with no Huffman-only coding");
    codec.start(shared);
    const block::encoded piece = size == 0
                                     ? block::encoded{block::form::stored, {}, 0, hash_of_nothing(shared.id)}
                                     : codec.encode(original, shared.id, how, true);
    const bool is_long = size > max_short_message;
    const std::uint32_t flags = (is_long ? is_long_flag : 0) | (shared.is_given ? dictionary_flag : 0);
    const std::size_t header_size = message_header_size(flags);
    const std::size_t message_size = header_size + piece.payload_size + message_check_size;
    if (message_size > out.size()) {
        throw error(errc::output_too_small, "the message exceeds " + std::to_string(out.size()) + " bytes");
    }
    const auto size_field = static_cast<std::uint32_t>(is_long ? size - 1 : size);
    // What follows the header overwrites the spare bytes of this store.
    base::store_ordered(out.data(),
                        flags | size_field << message_flag_bits | (is_long ? 0 : shared.id << 16));
    const auto payload = out.subspan(header_size, piece.payload_size);
    if (piece.payload_form == block::form::coded) {
        codec.write(payload);
    } else {
        std::ranges::copy(original, payload.begin());
    }
    base::store_ordered(&out[message_size - message_check_size], piece.hash);
    return message_size;
}

std::size_t original_size_of(std::span<const std::byte> message) {
    return split_message(message).original_size;
}

std::size_t read_message(decoder& codec, const prepared_dictionary& shared,
                         std::span<const std::byte> message, std::span<std::byte> out) {
    const message_parts parts = split_message(message);
    if (parts.needs_dictionary()) check_dictionary(parts, shared);
    if (parts.original_size > out.size()) {
        throw error(errc::output_too_small,
                    "the original data exceeds " + std::to_string(out.size()) + " bytes");
    }
    const auto original = out.first(parts.original_size);
    try {
        restore(codec, parts.needs_dictionary() ? shared : prepared_dictionary::none(), parts, original);
    } catch (const error& failure) {
        std::ranges::fill(original, std::byte{0});
        if (!parts.needs_dictionary() || failure.reason() != errc::corrupt) throw;
        // A long message has no byte of the id, so there the wrong dictionary is the likelier fault.
        throw error(parts.is_long() ? errc::wrong_dictionary : errc::corrupt,
                    "the message is damaged, or was made with another dictionary");
    } catch (...) {
        std::ranges::fill(original, std::byte{0});
        throw;
    }
    return original.size();
}

}  // namespace hufflow::pieces
