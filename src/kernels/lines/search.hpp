// Finds lines, cells and values. As in simdjson (Langdale and Lemire), a chunk of 64 bytes becomes masks of a
// bit a byte, and the rest is arithmetic on those.
#pragma once

#include "kernels/lines/loops.hpp"

namespace hufflow::kernels::lines {

using mask = std::uint64_t;

HUFFLOW_INLINE unsigned first_bit(mask bits) {
    return static_cast<unsigned>(__builtin_ctzll(bits));
}

HUFFLOW_INLINE unsigned count_bits(mask bits) {
    return static_cast<unsigned>(__builtin_popcountll(bits));
}

HUFFLOW_INLINE mask first_bits(std::size_t count) {
    return count >= chunk_size ? ~mask{0} : (mask{1} << count) - 1;
}

/// The bits below the lowest that is set.
HUFFLOW_INLINE mask below_first(mask bits) {
    return (bits - 1) & ~bits;
}

/// Steps for the kernels that have no instruction to list a mask's bits.
struct bitwise_lists {
    /// Writes `origin` plus the number of each bit. Eight are written blindly, which saves mispredictions.
    HUFFLOW_INLINE static void list(mask bits, std::uint32_t origin, std::uint32_t* out) {
        do {
            HUFFLOW_UNROLL for (unsigned i = 0; i < 8; ++i, bits &= bits - 1)* out++ =
                origin + first_bit(bits | mask{1} << 63);
        } while (bits != 0);
    }

    /// Writes `origin` plus the rank of each of `some` among `all`.
    HUFFLOW_INLINE static void list_ranks(mask some, mask all, std::uint32_t origin, std::uint32_t* out) {
        for (; some != 0; some &= some - 1) *out++ = origin + count_bits(all & below_first(some));
    }
};

/// Marks from each opening quote up to the closing one or the newline. `open` is all ones while within
/// quotes.
HUFFLOW_INLINE mask within_quotes(mask quotes, mask newlines, mask& open) {
    HUFFLOW_UNROLL for (unsigned shift = 1; shift < chunk_size; shift *= 2) quotes ^= quotes << shift;
    mask within = quotes ^ open;
    while ((within & newlines) != 0) within ^= ~below_first(within & newlines);
    open = 0 - (within >> 63);
    return within;
}

template <class Steps>
std::size_t count_lines(const std::uint8_t* text, std::size_t size) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < size; at += chunk_size)
        count += count_bits(Steps::equal(Steps::load(text + at), '\n') & first_bits(size - at));
    return count;
}

template <class Steps>
std::size_t split_words(const std::uint8_t* text, slice line, std::size_t most, slice* words) {
    const std::uint32_t line_end = line.start + line.size;
    std::size_t count = 0;
    std::uint32_t start = line.start;
    for (std::uint32_t at = start; at < line_end && count < most; at += chunk_size) {
        mask spaces = Steps::equal(Steps::load(text + at), ' ') & first_bits(line_end - at);
        for (; spaces != 0 && count < most; spaces &= spaces - 1) {
            const std::uint32_t end = at + first_bit(spaces);
            words[count++] = {start, end - start};
            start = end + 1;
        }
    }
    if (count < most) words[count++] = {start, line_end - start};
    return count;
}

template <class Steps>
std::size_t split_lines(const std::uint8_t* text, std::size_t start, std::size_t end, std::size_t most,
                        slice* lines) {
    constexpr std::size_t batch_size = 256;
    std::uint32_t newlines[1 + batch_size + 2 * chunk_size];
    newlines[0] = static_cast<std::uint32_t>(start - 1);
    std::size_t done = 0;
    for (std::size_t at = start; done < most && at < end;) {
        const std::size_t wanted = most - done < batch_size ? most - done : batch_size;
        std::size_t found = 0;
        for (; found < wanted && at < end; at += chunk_size) {
            const mask bits = Steps::equal(Steps::load(text + at), '\n') & first_bits(end - at);
            Steps::list(bits, static_cast<std::uint32_t>(at), newlines + 1 + found);
            found += count_bits(bits);
        }
        found = found < most - done ? found : most - done;
        for (std::size_t i = 0; i < found; ++i)
            lines[done + i] = {newlines[i] + 1, newlines[i + 1] - newlines[i] - 1};
        newlines[0] = newlines[found];
        done += found;
    }
    return done;
}

template <class Steps>
cell_counts find_cells(const std::uint8_t* text, std::size_t size, std::uint8_t separator,
                       std::uint32_t* cell_ends, std::uint32_t* line_ends) {
    cell_counts found{};
    mask open = 0;
    for (std::size_t at = 0; at < size; at += chunk_size) {
        const auto chunk = Steps::load(text + at);
        const mask present = first_bits(size - at);
        const mask newlines = Steps::equal(chunk, '\n') & present;
        const mask quoted = within_quotes(Steps::equal(chunk, '"'), newlines, open);
        const mask ends = (Steps::equal(chunk, separator) & ~quoted & present) | newlines;
        Steps::list(ends, static_cast<std::uint32_t>(at), cell_ends + found.cells);
        Steps::list_ranks(newlines, ends, static_cast<std::uint32_t>(found.cells), line_ends + found.lines);
        found.cells += count_bits(ends);
        found.lines += count_bits(newlines);
    }
    return found;
}

/// A value is the run of `inside` bytes before an end.
struct value_masks {
    mask inside;
    mask ends;
};

template <class Steps>
HUFFLOW_INLINE mask digits_at(const std::uint8_t* at) {
    return Steps::between(Steps::load(at), '0', '9');
}

template <class Steps, char... Bytes>
HUFFLOW_INLINE mask any_of(typename Steps::chunk chunk) {
    return (Steps::equal(chunk, Bytes) | ...);
}

// Adding a word's digits to it carries a one out of its end. A comma between digits is part of a number or a
// time.
template <class Steps>
HUFFLOW_INLINE value_masks words_at(const std::uint8_t* at, mask& carry) {
    const auto chunk = Steps::load(at);
    const mask commas = Steps::equal(chunk, ',') & ~(digits_at<Steps>(at - 1) & digits_at<Steps>(at + 1));
    const mask words = ~(Steps::between(chunk, 0, ' ') | commas |
                         any_of<Steps, '"', '=', ';', '(', ')', '[', ']', '{', '}'>(chunk));
    mask sum = 0;
    const bool first_carry = __builtin_add_overflow(words, digits_at<Steps>(at), &sum);
    const bool second_carry = __builtin_add_overflow(sum, carry, &sum);
    carry = first_carry || second_carry ? 1 : 0;
    return {words, sum & ~words};
}

// A string that ends in an escaped backslash is misread, which costs only size.
template <class Steps>
HUFFLOW_INLINE value_masks json_at(const std::uint8_t* at, mask& open, mask& bare_before) {
    const auto chunk = Steps::load(at);
    const mask quotes = Steps::equal(chunk, '"') & ~Steps::equal(Steps::load(at - 1), '\\');
    const mask quoted = within_quotes(quotes, Steps::equal(chunk, '\n'), open);
    const mask bare = ~(quoted | quotes | Steps::between(chunk, 0, ' ') |
                        any_of<Steps, ',', ':', '[', ']', '{', '}'>(chunk));
    const mask bare_ends = (bare << 1 | bare_before) & ~bare;
    bare_before = bare >> 63;
    const mask string_ends = quotes & ~quoted & ~Steps::equal(Steps::load(at + 1), ':');
    return {(quoted & ~quotes) | bare, bare_ends | string_ends};
}

template <class MasksAt>
HUFFLOW_INLINE std::size_t list_values(const std::uint8_t* text, std::size_t size, slice* values,
                                       MasksAt masks_at) {
    slice* next = values;
    std::uint32_t run_start = 0;  // of the run that reaches the chunk's start
    for (std::uint32_t at = 0; at < size; at += chunk_size) {
        const value_masks found = masks_at(text + at);
        const auto start_after = [&](mask outside) {
            return outside != 0 ? at + chunk_size - static_cast<unsigned>(__builtin_clzll(outside))
                                : run_start;
        };
        for (mask ends = found.ends & first_bits(size - at); ends != 0; ends &= ends - 1) {
            const std::uint32_t start = start_after(~found.inside & below_first(ends));
            *next++ = {start, at + first_bit(ends) - start};
        }
        run_start = start_after(~found.inside);
    }
    return static_cast<std::size_t>(next - values);
}

template <class Steps>
std::size_t find_values(const std::uint8_t* text, std::size_t size, value_rule rule, slice* values) {
    mask carry = 0;
    mask open = 0;
    if (rule == value_rule::words)
        return list_values(text, size, values,
                           [&](const std::uint8_t* at) { return words_at<Steps>(at, carry); });
    if (rule == value_rule::json)
        return list_values(text, size, values,
                           [&](const std::uint8_t* at) { return json_at<Steps>(at, open, carry); });
    return list_values(text, size, values, [&](const std::uint8_t* at) {
        const mask digits = digits_at<Steps>(at);
        const mask ends = (digits << 1 | carry) & ~digits;
        carry = digits >> 63;
        return value_masks{digits, ends};
    });
}

}  // namespace hufflow::kernels::lines
