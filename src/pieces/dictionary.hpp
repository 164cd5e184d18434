#pragma once

#include "pieces/codes.hpp"
#include "pieces/hashes.hpp"
#include "pieces/history.hpp"

#include <hufflow/dictionary.hpp>

namespace hufflow::pieces {

/// A dictionary with all the tables that its use needs, so that no piece has to build one. It never changes.
struct prepared_dictionary {
    /// No content, and the default codes: what pieces start from without a dictionary.
    static const prepared_dictionary& none();

    prepared_dictionary(byte_span content_bytes, const by_alphabet<code::byte_lengths>& lengths);

    history content;
    dictionary_index index;
    by_alphabet<encoding_table> encoding;
    by_alphabet<decoding_table> decoding;
    bool has_trained_codes = false;
    bool is_given = false;  ///< False for none() alone. A dictionary may be empty.
    std::uint32_t id = 0;
};

struct dictionary_access {
    /// It lasts as long as `shared` or a copy of it. For no dictionary, it is none().
    static const prepared_dictionary& prepared(const dictionary& shared);
};

}  // namespace hufflow::pieces
