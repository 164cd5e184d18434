// Hashes, compares and copies short strings in pieces of a fixed size, so that their lengths cost no branch.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/lines/loops.hpp"
#include "kernels/shared/high_product.hpp"
#include "kernels/shared/portable_vectors.hpp"

namespace hufflow::kernels::lines {

inline constexpr unsigned piece_size = 32;

struct byte_window {
    alignas(64) std::uint8_t bytes[3 * piece_size];
};

inline constexpr byte_window ones_between_zeros = [] {
    byte_window window{};
    for (unsigned i = piece_size; i < 2 * piece_size; ++i) window.bytes[i] = 0xFF;
    return window;
}();

/// A piece whose first `count` bytes are 0xFF, or whose last are. `count` is at most a piece.
HUFFLOW_INLINE const std::uint8_t* first_bytes(std::size_t count) {
    return ones_between_zeros.bytes + 2 * piece_size - count;
}

HUFFLOW_INLINE const std::uint8_t* last_bytes(std::size_t count) {
    return ones_between_zeros.bytes + count;
}

HUFFLOW_INLINE number word_at(const std::uint8_t* bytes, unsigned index = 0) {
    return base::load_ordered<number>(bytes + 8 * index);
}

using sixteen_bytes = vector_of<std::uint8_t, 16>::type;

HUFFLOW_INLINE sixteen_bytes half_at(const std::uint8_t* bytes, unsigned index) {
    sixteen_bytes half;
    __builtin_memcpy(&half, bytes + sizeof half * index, sizeof half);
    return half;
}

HUFFLOW_INLINE bool is_zero(sixteen_bytes bytes) {
    const auto words = __builtin_bit_cast(vector_of<number, 16>::type, bytes);
    return (words[0] | words[1]) == 0;
}

HUFFLOW_INLINE number hash_half(const std::uint8_t* bytes, std::size_t size, unsigned half, number seed) {
    const auto word = [&](unsigned i) {
        return word_at(bytes, 2 * half + i) & word_at(first_bytes(size), 2 * half + i);
    };
    const number a = word(0) ^ (half == 0 ? 0x9E3779B185EBCA87 : 0x85EBCA77C2B2AE63);
    const number b = word(1) ^ 0xC2B2AE3D27D4EB4F ^ seed;
    return folded_product(a, b);
}

HUFFLOW_INLINE number hash_piece(const std::uint8_t* bytes, std::size_t size, number seed) {
    return hash_half(bytes, size, 0, seed) + hash_half(bytes, size, 1, 0);
}

static bool make_keys(const std::uint8_t* text, const slice* strings, std::size_t count, number* keys) {
    std::uint32_t sizes = 0;
    for (std::size_t i = 0; i < count; ++i) sizes |= strings[i].size;
    if (sizes < 8) {
        for (std::size_t i = 0; i < count; ++i) {
            const slice next = strings[i];
            keys[i] = (word_at(text + next.start) & word_at(first_bytes(next.size))) | number{next.size}
                                                                                           << 56;
        }
        return true;
    }
    if (sizes < piece_size / 2) {
        for (std::size_t i = 0; i < count; ++i)
            keys[i] = hash_half(text + strings[i].start, strings[i].size, 0, number{strings[i].size} << 56);
        return false;
    }
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t* bytes = text + strings[i].start;
        std::size_t left = strings[i].size;
        number hash = number{left} * 0x165667B19E3779F9;
        for (; left > piece_size; left -= piece_size, bytes += piece_size)
            hash = hash_piece(bytes, piece_size, hash);
        keys[i] = hash_piece(bytes, left, hash);
    }
    return false;
}

static bool are_equal(const std::uint8_t* text, const slice* strings, std::size_t count, const slice* entries,
                      const number* indexes) {
    sixteen_bytes differences{};
    for (std::size_t i = 0; i < count; ++i) {
        const slice entry = entries[indexes[i]];
        if (entry.size != strings[i].size) return false;
        const std::uint8_t* a = text + strings[i].start;
        const std::uint8_t* b = text + entry.start;
        const auto differing = [&](unsigned half) { return half_at(a, half) ^ half_at(b, half); };
        std::size_t left = entry.size;
        for (; left > piece_size; left -= piece_size, a += piece_size, b += piece_size)
            differences |= differing(0) | differing(1);
        differences |=
            (differing(0) & half_at(first_bytes(left), 0)) | (differing(1) & half_at(first_bytes(left), 1));
    }
    return is_zero(differences);
}

/// Writes up to `Width` bytes too many.
template <unsigned Width>
HUFFLOW_INLINE std::uint8_t* copy_string(const std::uint8_t* text, slice string, std::uint8_t* out) {
    using block = typename vector_of<std::uint8_t, Width>::type;
    const auto copy = [&](std::size_t at) {
        block bytes;
        __builtin_memcpy(&bytes, text + string.start + at, Width);
        __builtin_memcpy(out + at, &bytes, Width);
    };
    copy(0);
    if (string.size > Width) [[unlikely]] {
        for (std::size_t at = Width; at < string.size; at += Width) copy(at);
    }
    return out + string.size;
}

template <class Steps>
std::uint8_t* join_lines(const std::uint8_t* text, const slice* strings, std::size_t count,
                         std::uint8_t* out) {
    for (std::size_t i = 0; i < count; ++i) {
        out = copy_string<Steps::copy_width>(text, strings[i], out);
        *out++ = '\n';
    }
    return out;
}

template <class Steps>
void join_literals(const std::uint8_t* text, const slice* lines, std::size_t count, const slice* values,
                   const std::uint32_t* first_values, std::uint8_t* out, slice* joined) {
    std::uint8_t* next = out;
    for (std::size_t i = 0; i < count; ++i) {
        const auto first = static_cast<std::uint32_t>(next - out);
        std::uint32_t start = lines[i].start;
        for (const slice *value = values + first_values[i], *end = values + first_values[i + 1]; value != end;
             ++value) {
            const slice passed = *value;
            next = copy_string<Steps::copy_width>(text, {start, passed.start - start}, next);
            *next++ = '\n';
            start = passed.start + passed.size;
        }
        next = copy_string<Steps::copy_width>(text, {start, lines[i].start + lines[i].size - start}, next);
        joined[i] = {first, static_cast<std::uint32_t>(next - out) - first};
    }
}

/// For the last few strings of the output. Returns the position after the string, whether it fits or not.
static std::size_t copy_exactly(const std::uint8_t* text, slice string, std::uint8_t* out, std::size_t at,
                                std::size_t room) {
    if (at < room)
        __builtin_memcpy(out + at, text + string.start, string.size < room - at ? string.size : room - at);
    return at + string.size;
}

template <class Steps>
std::size_t fill(const std::uint8_t* text, const line_template* templates, const number* selectors,
                 std::size_t count, std::uint8_t* out, std::size_t room) {
    constexpr unsigned width = Steps::copy_width;
    std::size_t at = 0;
    for (std::size_t line = 0; line < count; ++line) {
        const line_template next = templates[selectors[line]];
        if (next.first_literal.size != 0) {
            if (at + next.first_literal.size + width <= room) [[likely]] {
                copy_string<width>(text, next.first_literal, out + at);
                at += next.first_literal.size;
            } else if (at = copy_exactly(text, next.first_literal, out, at, room); at > room + 1) {
                return at;
            }
        }
        for (const piece* hole = next.begin; hole != next.end; ++hole) {
            const slice literal = hole->literal;
            const slice value = *(*hole->next_value)++;
            const std::size_t end = at + value.size + literal.size;
            if (end + width <= room) [[likely]] {
                copy_string<width>(text, literal, copy_string<width>(text, value, out + at));
            } else if (copy_exactly(text, literal, out, copy_exactly(text, value, out, at, room), room) >
                       room + 1) {
                return end;
            }
            at = end;
        }
    }
    return at;
}

}  // namespace hufflow::kernels::lines
