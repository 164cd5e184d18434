#include "actions/messages.hpp"

#include "actions/delivery.hpp"
#include "actions/walk.hpp"
#include "common/text.hpp"
#include "terminal/console.hpp"

#include <stdexcept>

namespace hufflow::command {
namespace {

using byte_vector = std::vector<std::byte>;

/// A frame's advice on damage would mislead here, so the library's errors go no further as such.
byte_vector restore_message(const options& settings, const byte_vector& message) {
    try {
        require_within(settings.max_size, decompressed_message_size(message));
        return decompress_message(message, settings.shared);
    } catch (const error& problem) {
        if (problem.reason() == errc::wrong_dictionary) throw;
        throw std::runtime_error(problem.what());
    }
}

byte_vector pack_message(const options& settings, input& source, encoder& codec) {
    const std::size_t limit = settings.codec.block_size;
    const byte_vector original = read_up_to(source, limit + 1);
    if (original.size() > limit) {
        throw std::runtime_error("is too long for a message, which holds one block of " + human_size(limit) +
                                 "; --block-size allows up to 4M");
    }
    byte_vector message(original.size() + max_message_overhead);
    message.resize(codec.compress_message(original, message));
    if (may_remove(settings, source) && restore_message(settings, message) != original) {
        throw std::runtime_error("kept, as its output would not restore");
    }
    return message;
}

byte_vector unpack_message(const options& settings, input& source) {
    // One byte more than any message has is enough for the library to refuse it.
    return restore_message(settings, read_up_to(source, max_block_size + max_message_overhead + 1));
}

}  // namespace

bool convert_messages(const options& settings) {
    std::optional<encoder> packer;
    if (settings.task == action::compress) packer = encoder_for(settings);
    return for_each_input(settings, [&](input& source) {
        if (settings.task == action::test) {
            unpack_message(settings, source);
            if (settings.messages == verbosity::verbose) report(input_label(source.path()) + ": OK");
            return;
        }
        output target(destination_for(settings, source), source);
        if (packer) refuse_terminal(settings, target);
        target.write(packer ? pack_message(settings, source, *packer) : unpack_message(settings, source));
        conclude(settings, source, target);
    });
}

}  // namespace hufflow::command
