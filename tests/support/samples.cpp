#include "support/samples.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <span>

namespace hufflow::test {
namespace {

template <class NextElement>
bytes elements(std::size_t size, unsigned element_size, std::uint64_t seed, NextElement next) {
    std::mt19937_64 random(seed);
    bytes result(size);
    for (std::size_t at = 0; at < size; at += element_size) {
        const std::uint64_t element = next(random());
        for (std::size_t i = 0; i < element_size && at + i < size; ++i) {
            result[at + i] = static_cast<std::byte>(element >> (8 * i));
        }
    }
    return result;
}

bytes stretch(std::uint64_t kind, std::size_t size, std::uint64_t seed) {
    switch (kind % 4) {
        case 0:
            return text(size, seed);
        case 1:
            return bytes(size);
        case 2:
            return noise(size, seed);
        default:
            return elements(size, 1, seed, [](std::uint64_t bits) { return '0' + bits % 10; });
    }
}

}  // namespace

bytes to_bytes(std::string_view text) {
    const auto view = std::as_bytes(std::span(text));
    return {view.begin(), view.end()};
}

bytes noise(std::size_t size, std::uint64_t seed) {
    return elements(size, 8, seed, [](std::uint64_t bits) { return bits; });
}

bytes text(std::size_t size, std::uint64_t seed) {
    return elements(size, 1, seed, [](std::uint64_t bits) {
        const auto rarity = static_cast<unsigned>(std::min(std::countl_zero(bits), 14));
        return ' ' + 6 * rarity + bits % 6;
    });
}

bytes walk(std::size_t size, unsigned element_size, std::uint64_t seed) {
    std::uint64_t position = 0;
    return elements(size, element_size, seed,
                    [&](std::uint64_t bits) { return position += (bits & 63) - (bits >> 8 & 63) + 3; });
}

bytes weights(std::size_t size, unsigned element_size, std::uint64_t seed) {
    const unsigned width = 8 * element_size;
    return elements(size, element_size, seed, [&](std::uint64_t bits) {
        const std::uint64_t sign = bits & 1;
        const std::uint64_t exponent = 120 - static_cast<unsigned>(std::countl_zero(bits));
        const std::uint64_t mantissa = (bits * 0x9E3779B97F4A7C15) >> (64 - (width - 9));
        return sign << (width - 1) | exponent << (width - 9) | mantissa;
    });
}

bytes echoes(std::size_t size, std::uint64_t seed) {
    const bytes vocabulary = text(64, seed);
    bytes result;
    for (const std::byte choice : noise(size / 12 + 1, seed)) {
        const auto word = vocabulary.begin() + std::to_integer<std::ptrdiff_t>(choice) % 8 * 7;
        result.insert(result.end(), word, word + 12);
    }
    result.resize(size);
    return result;
}

bytes patchwork(std::size_t size, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    bytes result;
    for (std::uint64_t kind = seed; result.size() < size; ++kind) {
        const std::size_t length =
            std::min(size - result.size(), static_cast<std::size_t>(5000 + random() % 60000));
        const bytes next = stretch(kind, length, random());
        result.insert(result.end(), next.begin(), next.end());
    }
    return result;
}

}  // namespace hufflow::test
