// Splitting and merging planes, written once with the compiler's portable vectors. Each vector kernel
// instantiates it at its own width, and the compiler picks that instruction set's shuffles.
#pragma once

#include "base/byte_order.hpp"
#include "kernels/shared/plane_format.hpp"
#include "kernels/shared/portable_vectors.hpp"
#include "kernels/shared/rows.hpp"

#include <cstring>
#include <utility>

namespace hufflow::kernels {

/// A step splits `Width` elements, which is a vector of each plane, or merges `merge_size` of them.
template <unsigned Width, class Format>
class plane_steps {
    using element = typename Format::element;
    using bytes = typename vector_of<std::uint8_t, Width>::type;
    using elements = typename vector_of<element, Width>::type;
    static constexpr unsigned size = Format::size;

    // Running sums are long chains, so several vectors go through each stage together.
    static constexpr unsigned batch_size = history_of(Format::content) == 0 ? size : 8;

    // The elements that are summed together at first. AVX2 is slow to cross between a vector's halves.
    static constexpr unsigned segment = (Width == 32 ? 16 : Width) / size;

public:
    static constexpr std::size_t merge_size = batch_size / size * Width;

    HUFFLOW_INLINE static void split(const std::uint8_t* in, std::uint8_t* const* planes, std::size_t at) {
        bytes group[size];
        HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) {
            group[i] =
                reinterpret_cast<bytes>(residual_at<Format>(in + at * size + i * Width, load_elements));
        }
        HUFFLOW_UNROLL for (unsigned stride = 1; stride < size; stride *= 2) unzip(group);
        HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) std::memcpy(planes[i] + at, &group[i], Width);
    }

    /// Picks up the running sums from the elements before `at`.
    HUFFLOW_INLINE void resume(const std::uint8_t* out, std::size_t at) {
        if constexpr (history_of(Format::content) >= 1) {
            previous_ = elements{} + base::load_ordered<element, Format::big_endian>(out + at * size - size);
        }
        if constexpr (history_of(Format::content) >= 2) {
            slope_ = previous_ - base::load_ordered<element, Format::big_endian>(out + at * size - 2 * size);
        }
    }

    HUFFLOW_INLINE void merge(const std::uint8_t* const* planes, std::uint8_t* out, std::size_t at) {
        elements batch[batch_size];
        HUFFLOW_UNROLL for (unsigned g = 0; g < batch_size / size; ++g) {
            bytes group[size];
            HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) {
                std::memcpy(&group[i], planes[i] + at + g * Width, Width);
            }
            HUFFLOW_UNROLL for (unsigned stride = 1; stride < size; stride *= 2) riffle(group);
            HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) {
                batch[g * size + i] = reinterpret_cast<elements>(group[i]);
            }
        }
        restore(batch);
        HUFFLOW_UNROLL for (unsigned i = 0; i < batch_size; ++i) {
            std::uint8_t* const to = out + at * size + i * Width;
            if (i * Width % 64 == 0) prefetch<intent::write>(to, 2048);
            const bytes restored = in_order(reinterpret_cast<bytes>(batch[i]));
            std::memcpy(to, &restored, Width);
        }
    }

private:
    HUFFLOW_INLINE static bytes in_order(bytes value) {
        if constexpr (Format::big_endian) return shuffle<pick::bytes_reversed<size>>(value, value);
        return value;
    }

    HUFFLOW_INLINE static elements load_elements(const std::uint8_t* at) {
        bytes value;
        std::memcpy(&value, at, Width);
        return reinterpret_cast<elements>(in_order(value));
    }

    // Moves the group's even bytes to its first half. log2(size) such steps turn elements into planes.
    HUFFLOW_INLINE static void unzip(bytes (&group)[size]) {
        bytes unzipped[size];
        HUFFLOW_UNROLL for (unsigned i = 0; i < size / 2; ++i) {
            unzipped[i] = shuffle<pick::alternate<0>>(group[2 * i], group[2 * i + 1]);
            unzipped[size / 2 + i] = shuffle<pick::alternate<1>>(group[2 * i], group[2 * i + 1]);
        }
        HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) group[i] = unzipped[i];
    }

    // The inverse of unzip().
    HUFFLOW_INLINE static void riffle(bytes (&group)[size]) {
        bytes riffled[size];
        HUFFLOW_UNROLL for (unsigned i = 0; i < size / 2; ++i) {
            riffled[2 * i] = shuffle<pick::interleaved<0>>(group[i], group[size / 2 + i]);
            riffled[2 * i + 1] = shuffle<pick::interleaved<1>>(group[i], group[size / 2 + i]);
        }
        HUFFLOW_UNROLL for (unsigned i = 0; i < size; ++i) group[i] = riffled[i];
    }

    template <unsigned Distance = 1>
    HUFFLOW_INLINE static void sum_within_vectors(elements (&batch)[batch_size]) {
        if constexpr (Distance < segment) {
            HUFFLOW_UNROLL for (elements& value : batch) {
                value += shuffle<pick::second_moved_up<Distance, segment>>(elements{}, value);
            }
            sum_within_vectors<2 * Distance>(batch);
        } else if constexpr (segment < Width / size) {
            HUFFLOW_UNROLL for (elements& value : batch) {
                const elements totals = shuffle<pick::last_of_segment<segment>>(value, value);
                value += shuffle<pick::second_moved_up<segment, 2 * segment>>(elements{}, totals);
            }
        }
    }

    // `carry` has the sum so far in every element. One addition is all that the next vector waits for.
    HUFFLOW_INLINE static void running_sums(elements (&batch)[batch_size], elements& carry) {
        sum_within_vectors(batch);
        HUFFLOW_UNROLL for (elements& value : batch) {
            const elements total = shuffle<pick::last_of_segment<Width / size>>(value, value);
            value += carry;
            carry += total;
        }
    }

    HUFFLOW_INLINE void restore(elements (&batch)[batch_size]) {
        HUFFLOW_UNROLL for (elements& value : batch) {
            if constexpr (Format::content == residual::rotated) value = undo_rotation<Format>(value);
            if constexpr (history_of(Format::content) >= 1) value -= Format::bias;
        }
        if constexpr (history_of(Format::content) >= 2) running_sums(batch, slope_);
        if constexpr (history_of(Format::content) >= 1) running_sums(batch, previous_);
    }

    elements previous_{};
    elements slope_{};
};

// In both directions the last step ends exactly at `count`, overlapping the one before, so no access
// needs a margin. The plane pointers are copied because a byte store might otherwise change them.

template <unsigned Width>
void split_planes(plane_format format, const std::uint8_t* elements, std::size_t count,
                  std::uint8_t* const* planes) {
    if (count < Width) return scalar_kernel.split(format, elements, count, planes);
    with_static_format(format, [=]<class Format>(Format) {
        std::uint8_t* to[Format::size];
        std::memcpy(to, planes, sizeof to);
        for (std::size_t at = 0; at < count - Width; at += Width) {
            plane_steps<Width, Format>::split(elements, to, at);
        }
        plane_steps<Width, Format>::split(elements, to, count - Width);
    });
}

template <unsigned Width>
void merge_planes(plane_format format, const std::uint8_t* const* planes, std::size_t count,
                  std::uint8_t* elements) {
    with_static_format(format, [=]<class Format>(Format) {
        constexpr std::size_t step = plane_steps<Width, Format>::merge_size;
        if (count < step) return scalar_kernel.merge(format, planes, count, elements);
        const std::uint8_t* from[Format::size];
        std::memcpy(from, planes, sizeof from);
        plane_steps<Width, Format> steps;
        steps.resume(elements, 0);
        for (std::size_t at = 0; at < count - step; at += step) steps.merge(from, elements, at);
        steps.resume(elements, count - step);
        steps.merge(from, elements, count - step);
    });
}

}  // namespace hufflow::kernels
