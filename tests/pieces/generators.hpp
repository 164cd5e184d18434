// Pieces that the library's encoder would never write, and checks that fit whatever they decode to.
#pragma once

#include "block/agreement.hpp"
#include "block/generators.hpp"
#include "support/frame_builder.hpp"

namespace hufflow::test {

using piece_list = std::vector<frame_builder::piece>;

/// The valid pieces of one block. They may have any form, and use anything in a sequence payload.
piece_list random_pieces(choices& choose, const dictionary& shared, std::size_t count);

/// Changes a few bits or bytes of one payload, or its size, or its original size.
void spoil(piece_list& pieces, choices& choose);

/// These judge a frame of one block in pieces, and a message. Only the size of each original counts, since
/// the checks are made to fit. Both decoders must find a bad payload by its rule, and not by its check.
verdict judge_pieces(piece_list pieces, const dictionary& shared);
verdict judge_as_message(const frame_builder::piece& piece, const dictionary& shared, bool has_long_header);

/// A trained dictionary whose check is right for `body`, which is all that follows it.
bytes sealed_dictionary(view body);

}  // namespace hufflow::test
