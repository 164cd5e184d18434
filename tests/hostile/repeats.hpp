// Content that gives the finders of matches the most work. Each function gives at least `size` bytes.
#pragma once

#include "block/generators.hpp"
#include "support/frame_builder.hpp"

#include <utility>

namespace hufflow::test {

/// Stretches with a period, each a little too short for a finder to take whole and pass over.
inline bytes broken_periods(std::size_t size, std::size_t period) {
    choices choose(1);
    bytes content;
    while (content.size() < size) {
        const std::size_t length = 1 + choose.below(250);
        for (std::size_t i = 0; i < length; ++i) content.push_back(static_cast<std::byte>('a' + i % period));
        append_integer(content, choose.below(256), 1);
    }
    return content;
}

/// Strings that share every hash and come in sorted order, which makes a search tree a list.
inline bytes shared_prefixes(std::size_t size) {
    const bytes prefix = text(200);
    bytes content;
    for (std::size_t number = 0; content.size() < size; ++number) {
        append(content, prefix);
        for (const unsigned shift : {16U, 8U, 0U}) append_integer(content, number >> shift, 1);
    }
    return content;
}

/// A Fibonacci word, which repeats at every scale, with a flaw every hundred letters or so.
inline bytes two_letters(std::size_t size) {
    bytes shorter = to_bytes("a");
    bytes word = to_bytes("ab");
    while (word.size() < size) append(word, std::exchange(shorter, word));
    word.resize(size);
    choices choose(1);
    for (std::size_t at = 0; at < size; at += 1 + choose.below(200)) word[at] ^= std::byte{'a' ^ 'b'};
    return word;
}

/// Words that are only just long enough to be matches.
inline bytes short_words(std::size_t size) {
    const bytes vocabulary = noise(7 * 64);
    choices choose(1);
    bytes content;
    while (content.size() < size) append(content, view(vocabulary).subspan(7 * choose.below(64), 7));
    return content;
}

}  // namespace hufflow::test
