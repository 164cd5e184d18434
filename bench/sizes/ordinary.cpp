#include "sizes/ordinary.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <random>

namespace hufflow::bench {
namespace {

/// The standard fixes this engine's numbers, but not those of its distributions.
class dice {
public:
    explicit dice(std::uint64_t seed) : engine_(seed) {}

    std::uint64_t bits() { return engine_(); }
    std::size_t below(std::size_t limit) { return static_cast<std::size_t>(bits() % limit); }
    bool one_in(std::size_t chances) { return below(chances) == 0; }
    double fraction() { return std::ldexp(static_cast<double>(bits() >> 11), -53); }

    /// From `least` to `most`, with each doubling as likely as the next.
    std::size_t spread(std::size_t least, std::size_t most) {
        const double ratio = static_cast<double>(most + 1) / static_cast<double>(least);
        return std::min(most,
                        static_cast<std::size_t>(static_cast<double>(least) * std::pow(ratio, fraction())));
    }

    /// Nearly normal, with a deviation of 1.
    double bell() {
        double sum = 0;
        for (int i = 0; i < 3; ++i) sum += fraction();
        return 2 * (sum - 1.5);
    }

    template <class Item>
    Item one_of(std::initializer_list<Item> items) {
        return items.begin()[below(items.size())];
    }

private:
    std::mt19937_64 engine_;
};

void put_integer(std::string& out, std::uint64_t value, std::size_t size, bool big_endian = false) {
    for (std::size_t i = 0; i < size; ++i)
        out += static_cast<char>(value >> 8 * (big_endian ? size - 1 - i : i));
}

void put_float(std::string& out, double value, std::size_t size) {
    put_integer(out,
                size == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                          : std::bit_cast<std::uint64_t>(value),
                size);
}

std::string made_up_word(dice& roll) {
    std::string word;
    for (std::size_t syllables = 1 + roll.below(3); syllables != 0; --syllables) {
        word += "tnsrhldcmfpgwb"[roll.spread(1, 14) - 1];
        word += "eaoiu"[roll.spread(1, 5) - 1];
        if (roll.one_in(3)) word += "nstrd"[roll.below(5)];
    }
    return word;
}

std::vector<std::string> vocabulary(dice& roll, std::size_t count) {
    std::vector<std::string> words(count);
    std::ranges::generate(words, [&] { return made_up_word(roll); });
    return words;
}

// Each maker fills `out` to at least `size`, and returns a description.

std::string make_pool(dice& roll, std::size_t size, std::string& out) {
    const std::size_t width = roll.spread(2, 64);
    const bool holds_floats = (width == 4 || width == 8) && roll.one_in(2);
    const bool is_skewed = roll.one_in(3);
    std::vector<std::string> values(roll.spread(16, 20000));
    for (std::string& value : values) {
        if (holds_floats) put_float(value, 100 * roll.bell(), width);
        while (value.size() < width) value += static_cast<char>(roll.bits());
    }
    while (out.size() < size)
        out += values[is_skewed ? roll.spread(1, values.size()) - 1 : roll.below(values.size())];
    return std::string(is_skewed ? "skewed " : "") + "pool of " + std::to_string(values.size()) +
           (holds_floats ? " floats of " : " values of ") + std::to_string(width) + " bytes";
}

std::string make_ramp(dice& roll, std::size_t size, std::string& out) {
    const auto width = roll.one_of<std::size_t>({1, 2, 3, 4, 4, 8, 8});
    const bool holds_floats = width >= 4 && roll.one_in(3);
    const bool big_endian = roll.one_in(4);
    const std::size_t step = roll.spread(1, 100000);
    const std::size_t jitter = roll.one_in(3) ? roll.spread(2, 1000) : 1;
    for (std::uint64_t value = roll.spread(1, 1U << 30); out.size() < size;
         value += step + roll.below(jitter)) {
        holds_floats ? put_float(out, static_cast<double>(value) / 1000, width)
                     : put_integer(out, value, width, big_endian);
    }
    return std::string(holds_floats ? "float" : "integer") + " ramp of " + std::to_string(width) +
           " bytes, step " + std::to_string(step) + " and up to " + std::to_string(jitter - 1) + " more";
}

std::string make_tone(dice& roll, std::size_t size, std::string& out) {
    const auto width = roll.one_of<std::size_t>({1, 2, 2, 2, 3, 4});
    const std::size_t channels = 1 + roll.below(2);
    const auto rate = roll.one_of<std::size_t>({8000, 16000, 44100, 48000});
    const std::size_t pitch = 10 * roll.spread(5, 300);
    const double hiss = roll.one_in(3) ? 0.002 : 0;
    for (std::size_t i = 0; out.size() < size; ++i) {
        const double turn = static_cast<double>(i * pitch % rate) / static_cast<double>(rate);
        for (std::size_t channel = 1; channel <= channels; ++channel) {
            const double value = 0.8 * std::sin(2 * std::numbers::pi * turn) / static_cast<double>(channel) +
                                 hiss * roll.bell();
            const auto level = std::llround(std::ldexp(value, static_cast<int>(8 * width - 1)));
            width == 4 ? put_float(out, value, width)
                       : put_integer(out, static_cast<std::uint64_t>(level), width);
        }
    }
    return std::string(hiss != 0 ? "hissing " : "") + "tone of " + std::to_string(pitch) + " Hz at " +
           std::to_string(rate) + ", " + std::to_string(channels) + " x " + std::to_string(width) + " bytes";
}

std::string make_counter(dice& roll, std::size_t size, std::string& out) {
    const std::string before = roll.one_of<const char*>({"", "", "id-", "/data/part-"});
    const std::string after = roll.one_of<const char*>({"\n", "\n", ",", ".json\n"});
    const auto digits = roll.one_of<std::size_t>({0, 0, 8, 12});
    const auto step = roll.one_of<std::size_t>({1, 1, 7, 1000});
    const std::size_t first = roll.spread(1, 10'000'000);
    for (std::uint64_t value = first; out.size() < size; value += step) {
        const std::string number = std::to_string(value);
        out.append(before).append(digits - std::min(digits, number.size()), '0').append(number).append(after);
    }
    return "counter '" + before + "' from " + std::to_string(first) + " by " + std::to_string(step) +
           ", at least " + std::to_string(digits) + " digits";
}

// A header and the rows' offsets stand at the front of a page, and the rows fill it from the back.
std::string make_pages(dice& roll, std::size_t size, std::string& out) {
    const auto page_size = roll.one_of<std::size_t>({4096, 8192, 16384});
    const std::size_t fill_percent = 50 + roll.below(48);
    const std::vector<std::string> words = vocabulary(roll, roll.spread(8, 3000));
    const std::size_t words_in_row = roll.below(5);
    const auto key_size = roll.one_of<std::size_t>({0, 0, 16});
    std::uint64_t id = roll.below(1'000'000);
    std::uint64_t time = 1'700'000'000'000;
    while (out.size() < size) {
        std::string front;
        std::string rows;
        put_integer(front, out.size() / page_size, 4);
        put_integer(front, roll.bits(), 4);
        while (100 * (front.size() + rows.size()) < fill_percent * page_size) {
            std::string row;
            put_integer(row, ++id, 4);
            put_integer(row, time += roll.spread(1, 5000), 8);
            put_integer(row, roll.spread(1, 6), 2);
            put_float(row, static_cast<double>(roll.spread(100, 100000)) / 100, 8);
            for (std::size_t i = 0; i < key_size; ++i) row += static_cast<char>(roll.bits());
            for (std::size_t i = 0; i < words_in_row; ++i)
                row += words[roll.spread(1, words.size()) - 1] + ' ';
            rows.insert(0, row);
            put_integer(front, page_size - rows.size(), 2);
        }
        front.resize(page_size - rows.size());
        out += front + rows;
    }
    return "pages of " + std::to_string(page_size) + " bytes, " + std::to_string(fill_percent) +
           "% full, with keys of " + std::to_string(key_size) + " bytes and " + std::to_string(words_in_row) +
           " words";
}

std::string make_prose(dice& roll, std::size_t size, std::string& out) {
    const std::vector<std::string> words = vocabulary(roll, roll.spread(200, 20000));
    while (out.size() < size)
        out += words[roll.spread(1, words.size()) - 1] + (roll.one_in(12) ? ".\n" : " ");
    return "prose of " + std::to_string(words.size()) + " words";
}

std::string make_weights(dice& roll, std::size_t size, std::string& out) {
    const auto width = roll.one_of<std::size_t>({2, 4, 8});
    while (out.size() < size) {
        const double value = roll.bell() / 50;
        width == 2 ? put_integer(out, std::bit_cast<std::uint32_t>(static_cast<float>(value)) >> 16, 2)
                   : put_float(out, value, width);
    }
    return "weights of " + std::to_string(width) + " bytes";
}

std::string make_noise(dice& roll, std::size_t size, std::string& out) {
    while (out.size() < size) put_integer(out, roll.bits(), 8);
    return "noise";
}

constexpr std::array plain_makers = {make_pool,  make_ramp, make_pool,  make_tone,    make_counter,
                                     make_pages, make_pool, make_prose, make_weights, make_noise};

std::string make_mixture(dice& roll, std::size_t size, std::string& out) {
    std::string description = "mixture";
    while (out.size() < size) {
        const std::size_t part_size = std::min(roll.spread(size / 8, size / 2), size - out.size());
        std::string part;
        const std::string made = plain_makers[roll.below(plain_makers.size())](roll, part_size, part);
        out.append(part, 0, part_size);
        description += "; " + std::to_string(part_size) + " of " + made;
    }
    return description;
}

constexpr std::array makers = {make_pool, make_ramp,    make_tone,  make_counter, make_pages,
                               make_pool, make_mixture, make_prose, make_pool,    make_mixture};

}  // namespace

specimen ordinary_data(std::uint64_t seed, std::size_t number, std::size_t max_size) {
    dice roll(seed << 32 ^ number);
    const std::size_t size = roll.spread(2048, std::max<std::size_t>(max_size, 2048));
    std::string text;
    const std::string description = makers[number % makers.size()](roll, size, text);
    const auto* const data = reinterpret_cast<const std::byte*>(text.data());
    return {description + " (number " + std::to_string(number) + ")", {data, data + size}};
}

}  // namespace hufflow::bench
