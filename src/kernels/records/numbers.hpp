// Arithmetic on numbers that are spread over columns: a vector holds the same byte of many numbers. A carry
// or a borrow is a mask, which is -1 where there is one.
#pragma once

#include "kernels/records/loops.hpp"
#include "kernels/shared/vector_planes.hpp"

namespace hufflow::kernels::records {

template <class Isa, unsigned Size>
struct numbers {
    using bytes = typename Isa::bytes;

    bytes digit[Size];  ///< From the least significant.

    HUFFLOW_INLINE static numbers load(const std::uint8_t* const* columns, std::ptrdiff_t at) {
        numbers result;
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) result.digit[d] = Isa::load(columns[d] + at);
        return result;
    }

    HUFFLOW_INLINE static numbers all(std::uint64_t value) {
        numbers result;
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) {
            result.digit[d] = bytes{} + static_cast<std::uint8_t>(value >> 8 * d);
        }
        return result;
    }

    HUFFLOW_INLINE void store(std::uint8_t* const* columns, std::ptrdiff_t at) const {
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) Isa::store(columns[d] + at, digit[d]);
    }

    HUFFLOW_INLINE void add(const numbers& other) {
        bytes carry{};
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) {
            const bytes sum = digit[d] + other.digit[d];
            digit[d] = sum - carry;
            carry = mask(sum < other.digit[d]) | (carry & mask(digit[d] == 0));
        }
    }

    HUFFLOW_INLINE void subtract(const numbers& other) {
        bytes borrow{};
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) {
            const bytes difference = digit[d] - other.digit[d];
            const bytes next = mask(digit[d] < other.digit[d]) | (borrow & mask(difference == 0));
            digit[d] = difference + borrow;
            borrow = next;
        }
    }

    // Adding 0x80 carries if the digit has its top bit set, either before or after taking the carry in.
    HUFFLOW_INLINE void add_bias() {
        bytes carry{};
        HUFFLOW_UNROLL for (bytes& value : digit) {
            const bytes carried = value - carry;
            carry = top_bits(value | carried);
            value = carried ^ bias;
        }
    }

    HUFFLOW_INLINE void subtract_bias() {
        bytes borrow{};
        HUFFLOW_UNROLL for (bytes& value : digit) {
            const bytes centred = value ^ bias;
            value = centred + borrow;
            borrow = top_bits(centred | value);
        }
    }

    /// Takes from each number the one before. The first one's is the last of `earlier`, which moves on.
    HUFFLOW_INLINE void difference(numbers& earlier) {
        numbers before;
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) {
            before.digit[d] = Isa::moved_up(earlier.digit[d], digit[d]);
        }
        earlier = *this;
        subtract(before);
    }

    /// The inverse, where every number of `total` is the sum so far. A digit's running sums are taken modulo
    /// 256 first. Wherever one comes out less than what was added to it, it has carried.
    HUFFLOW_INLINE void accumulate(numbers& total) {
        bytes carry{};
        HUFFLOW_UNROLL for (unsigned d = 0; d < Size; ++d) {
            const bytes addend = digit[d] - carry;
            digit[d] = Isa::running_sums(addend, total.digit[d]);
            carry = mask(digit[d] < addend) | (carry & mask(addend == 0));
        }
    }

private:
    template <class Comparison>
    HUFFLOW_INLINE static bytes mask(Comparison result) {
        return reinterpret_cast<bytes>(result);
    }

    HUFFLOW_INLINE static bytes top_bits(bytes value) {
        return mask(reinterpret_cast<typename vector_of<std::int8_t, sizeof(bytes)>::type>(value) < 0);
    }
};

}  // namespace hufflow::kernels::records
