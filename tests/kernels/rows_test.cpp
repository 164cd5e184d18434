// encode_rows and decode_rows of every kernel against the scalar ones, with no more room than they are
// promised.
#include "kernels/code_shapes.hpp"
#include "kernels/common.hpp"

#include <algorithm>
#include <deque>
#include <functional>

namespace hufflow::test {
namespace {

using kernels::byte_code;
using kernels::kernel;
using kernels::lanes_per_stream;
using kernels::row_margin;
using kernels::scalar_kernel;

constexpr unsigned lane_counts[] = {32, 64, 128};

struct section {
    const byte_code* code;
    byte_list symbols;
};

// A lane's bits that are not in its stream.
struct lane_bits {
    std::uint32_t value;
    unsigned count;
    bool operator==(const lane_bits&) const = default;
};

// What an encoder leaves, and a decoder starts from.
struct coded_lanes {
    std::vector<lane_bits> lanes;
    std::vector<byte_list> streams;
    bool operator==(const coded_lanes&) const = default;
};

struct decoded_rows {
    byte_list symbols;
    coded_lanes left;
    bool operator==(const decoded_rows&) const = default;
};

// Lanes as an encoder holds them: a whole word, and up to 15 bits more.
std::vector<lane_bits> random_lanes(dice& random, unsigned lanes, unsigned least_bits = 16) {
    std::vector<lane_bits> result(lanes);
    for (lane_bits& lane : result) {
        lane.count = least_bits + random.below(32 - least_bits);
        lane.value = random.below(std::size_t{1} << lane.count);
    }
    return result;
}

// `room` is the size of each stream without its margin.
coded_lanes encode(const kernel& coder, const std::vector<lane_bits>& lanes,
                   const std::vector<section>& sections, const std::vector<std::size_t>& room, edge guarded) {
    kernels::lane_writer writer{};
    writer.lanes = static_cast<unsigned>(lanes.size());
    for (unsigned i = 0; i < writer.lanes; ++i) {
        writer.whole[i] = static_cast<std::uint16_t>(lanes[i].value);
        writer.partial[i] = static_cast<std::uint16_t>(lanes[i].value >> 16);
        writer.partial_bits[i] = static_cast<std::uint16_t>(lanes[i].count - 16);
    }
    std::deque<guarded_bytes> streams;
    for (std::size_t s = 0; s < room.size(); ++s) {
        writer.front[s] = streams.emplace_back(row_margin + room[s], guarded).end();
    }

    for (auto part = sections.rbegin(); part != sections.rend(); ++part) {
        const guarded_bytes symbols(part->symbols, guarded);
        coder.encode_rows(writer, *part->code, symbols.begin(), part->symbols.size() / writer.lanes);
    }

    coded_lanes result;
    for (unsigned i = 0; i < writer.lanes; ++i) {
        result.lanes.push_back(
            {std::uint32_t{writer.partial[i]} << 16 | writer.whole[i], writer.partial_bits[i] + 16U});
    }
    for (std::size_t s = 0; s < room.size(); ++s)
        result.streams.emplace_back(writer.front[s], streams[s].end());
    return result;
}

// Only the sizes of the sections' symbols matter. The streams have no margin but what they bring.
decoded_rows decode(const kernel& coder, const coded_lanes& coded, const std::vector<section>& sections,
                    edge guarded) {
    kernels::lane_reader reader{};
    reader.lanes = static_cast<unsigned>(coded.lanes.size());
    for (unsigned i = 0; i < reader.lanes; ++i) {
        // Bits that were read stay in a lane, and must not matter.
        const std::uint32_t window = coded.lanes[i].value | (i * 0x9E3779B9U) << coded.lanes[i].count;
        reader.older[i] = static_cast<std::uint16_t>(window >> 16);
        reader.newer[i] = static_cast<std::uint16_t>(window);
        reader.held[i] = static_cast<std::uint16_t>(coded.lanes[i].count);
    }
    std::deque<guarded_bytes> streams;
    for (std::size_t s = 0; s < coded.streams.size(); ++s) {
        byte_list stream(kernels::row_lead, 0xA5);
        stream.insert(stream.end(), coded.streams[s].begin(), coded.streams[s].end());
        reader.next[s] = streams.emplace_back(stream, guarded).begin() + kernels::row_lead;
        reader.readable_end[s] = streams[s].end();
    }

    decoded_rows result;
    for (const section& part : sections) {
        const guarded_bytes symbols(part.symbols.size(), guarded);
        const std::size_t rows =
            coder.decode_rows(reader, *part.code, symbols.begin(), part.symbols.size() / reader.lanes);
        result.symbols.insert(result.symbols.end(), symbols.begin(), symbols.begin() + rows * reader.lanes);
    }

    for (unsigned i = 0; i < reader.lanes; ++i) {
        const std::uint32_t window = std::uint32_t{reader.older[i]} << 16 | reader.newer[i];
        result.left.lanes.push_back({window & ((1U << reader.held[i]) - 1), reader.held[i]});
    }
    for (std::size_t s = 0; s < streams.size(); ++s) {
        result.left.streams.emplace_back(reader.next[s], reader.readable_end[s]);
    }
    return result;
}

void check_round_trip(dice& random, unsigned lanes, const std::vector<section>& sections) {
    byte_list symbols;
    for (const section& part : sections)
        symbols.insert(symbols.end(), part.symbols.begin(), part.symbols.end());

    const std::vector<lane_bits> start = random_lanes(random, lanes);
    std::vector<std::size_t> room(lanes / lanes_per_stream, 2 * symbols.size());
    const coded_lanes coded = encode(scalar_kernel, start, sections, room, edge::start);
    coded_lanes with_margin = coded;
    for (std::size_t s = 0; s < room.size(); ++s) {
        room[s] = coded.streams[s].size();
        with_margin.streams[s].resize(room[s] + row_margin);
    }
    const decoded_rows decoded = decode(scalar_kernel, with_margin, sections, edge::end);
    BOOST_TEST_REQUIRE((decoded.symbols == symbols));

    for_each_kernel_and_edge([&](const kernel& coder, edge guarded) {
        BOOST_TEST_REQUIRE((encode(coder, start, sections, room, guarded) == coded));
        BOOST_TEST_REQUIRE((decode(coder, with_margin, sections, guarded) == decoded));
    });
}

void check_decoders_agree(const coded_lanes& coded, const std::vector<section>& sections) {
    const decoded_rows expected = decode(scalar_kernel, coded, sections, edge::end);
    for_each_kernel_and_edge([&](const kernel& coder, edge guarded) {
        BOOST_TEST_REQUIRE((decode(coder, coded, sections, guarded) == expected));
    });
}

// Every symbol is equally likely, so long codes are common.
section random_section(dice& random, const byte_code& code, std::size_t size) {
    section result{&code, random.bytes(size, code.symbol_count)};
    for (std::uint8_t& symbol : result.symbols) symbol = code.symbols[symbol];
    return result;
}

void for_each_shape_and_lane_count(const std::function<void(const byte_code&, unsigned)>& check) {
    for (const named_code& shape : code_shapes()) {
        for (const unsigned lanes : lane_counts) {
            BOOST_TEST_CONTEXT(shape.name << ", " << lanes << " lanes") {
                check(shape.code, lanes);
            }
        }
    }
}

const byte_code& shape_named(std::string_view name) {
    const auto found = std::ranges::find(code_shapes(), name, &named_code::name);
    BOOST_TEST_REQUIRE((found != code_shapes().end()));
    return found->code;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rows)

BOOST_AUTO_TEST_CASE(every_shape_of_code_round_trips) {
    dice random;
    for_each_shape_and_lane_count([&](const byte_code& code, unsigned lanes) {
        check_round_trip(random, lanes, {random_section(random, code, 4096)});
    });
}

BOOST_AUTO_TEST_CASE(four_lanes_are_encoded_alike) {
    dice random;
    for (const named_code& shape : code_shapes()) {
        const std::vector<lane_bits> start = random_lanes(random, 4);
        const std::vector<section> sections{random_section(random, shape.code, 4),
                                            random_section(random, shape.code, 1024)};
        const coded_lanes coded = encode(scalar_kernel, start, sections, {2048}, edge::start);
        for_each_kernel_and_edge([&](kernel coder, edge guarded) {
            coder.encode_rows =
                coder.encode_four_lanes != nullptr ? coder.encode_four_lanes : scalar_kernel.encode_rows;
            BOOST_TEST_REQUIRE((encode(coder, start, sections, {coded.streams[0].size()}, guarded) == coded),
                               shape.name);
        });
    }
}

// Each lane starts with the lowest or the highest 16 bits that a code can begin, so every step in length
// is seen from both sides.
BOOST_AUTO_TEST_CASE(both_ends_of_every_code_decode_to_its_symbol) {
    constexpr unsigned lanes = kernels::max_lanes;
    for (const named_code& shape : code_shapes()) {
        std::vector<std::uint16_t> peeks;
        byte_list expected;
        for (unsigned rank = 0, first = 0; rank < shape.code.symbol_count; ++rank) {
            const std::uint8_t symbol = shape.code.symbols[rank];
            const unsigned next = first + (0x10000U >> shape.code.lengths.of[symbol]);
            peeks.insert(peeks.end(),
                         {static_cast<std::uint16_t>(first), static_cast<std::uint16_t>(next - 1)});
            expected.insert(expected.end(), 2, symbol);
            first = next;
        }
        for (std::size_t at = 0; at < peeks.size(); at += lanes) {
            coded_lanes coded{{}, {kernels::max_streams, byte_list(row_margin)}};
            byte_list row;
            for (std::size_t i = at; i < at + lanes; ++i) {
                const auto spare_bits = static_cast<unsigned>(i / 2 % 16);
                coded.lanes.push_back(
                    {std::uint32_t{peeks[i % peeks.size()]} << spare_bits, 16 + spare_bits});
                row.push_back(expected[i % peeks.size()]);
            }
            for_each_kernel_and_edge([&](const kernel& coder, edge guarded) {
                BOOST_TEST_REQUIRE((decode(coder, coded, {{&shape.code, row}}, guarded).symbols == row),
                                   shape.name);
            });
        }
    }
}

BOOST_AUTO_TEST_CASE(the_longest_codes_may_fall_anywhere) {
    const std::pair<const char*, bool (*)(unsigned lane)> placements[] = {
        {"nowhere", [](unsigned) { return false; }},
        {"everywhere", [](unsigned) { return true; }},
        {"in the first lane", [](unsigned lane) { return lane == 0; }},
        {"in a stream's last lane", [](unsigned lane) { return lane == 31; }},
        {"in every other lane", [](unsigned lane) { return lane % 2 == 0; }},
        {"in the first stream", [](unsigned lane) { return lane < 32; }},
        {"in the last stream", [](unsigned lane) { return lane >= 96; }},
    };
    dice random;
    for (const char* const shape : {"Fibonacci to length 12", "most codes of 12 bits"}) {
        const byte_code& code = shape_named(shape);
        for (const unsigned lanes : lane_counts) {
            for (const auto& [where, is_long] : placements) {
                byte_list symbols(300 * lanes);
                for (unsigned i = 0; i < symbols.size(); ++i) {
                    symbols[i] =
                        code.symbols[is_long(i % lanes) ? code.symbol_count - 1 - random.below(2) : 0];
                }
                BOOST_TEST_CONTEXT(shape << " " << where << ", " << lanes << " lanes") {
                    check_round_trip(random, lanes, {{&code, symbols}});
                }
            }
        }
    }
}

// The counts of rows lie around the sizes of the kernels' tiles.
BOOST_AUTO_TEST_CASE(lanes_run_on_from_section_to_section) {
    dice random;
    for (const unsigned lanes : lane_counts) {
        std::vector<section> sections;
        for (const unsigned rows :
             {1U, 0U, 2U, 3U, 31U, 32U, 33U, 63U, 64U, 65U, 127U, 128U, 129U, 256U, 513U, 1U}) {
            const byte_code& code = code_shapes()[random.below(code_shapes().size())].code;
            sections.push_back(random_section(random, code, rows * lanes));
        }
        BOOST_TEST_CONTEXT(lanes << " lanes") {
            check_round_trip(random, lanes, sections);
        }
    }
}

// Streams of unequal and odd sizes, which often run out before the rows do.
BOOST_AUTO_TEST_CASE(any_bits_decode_alike) {
    dice random;
    for_each_shape_and_lane_count([&](const byte_code& code, unsigned lanes) {
        coded_lanes coded{random_lanes(random, lanes, 0), {}};
        for (unsigned s = 0; s < lanes / lanes_per_stream; ++s) {
            byte_list& stream = coded.streams.emplace_back(random.bytes(200 + random.below(1000)));
            // Runs of ones reach the long codes.
            for (std::uint8_t& byte : stream) byte = random.below(3) == 0 ? 0xFF : byte;
        }
        check_decoders_agree(coded, {{&code, byte_list(40 * lanes)}});
    });
}

// Empty lanes all refill in the first row, and codes of 12 bits make them do so in the second too.
BOOST_AUTO_TEST_CASE(decoding_stops_before_the_row_that_lacks_its_margin) {
    const std::vector<section> three_rows{{&shape_named("Fibonacci to length 12"), byte_list(3 * 128)}};
    for (unsigned stream = 0; stream < kernels::max_streams; ++stream) {
        for (std::size_t size = 0; size <= 3 * row_margin; ++size) {
            coded_lanes coded{std::vector<lane_bits>(128), {kernels::max_streams, byte_list(1000, 0xFF)}};
            coded.streams[stream].resize(size);
            for_each_kernel_and_edge([&](const kernel& coder, edge guarded) {
                BOOST_TEST_REQUIRE(decode(coder, coded, three_rows, guarded).symbols.size() ==
                                   size / row_margin * 128);
            });
        }
    }
}

// One row in which exactly the chosen lanes take or give a word: every entry of the shuffle tables.
BOOST_AUTO_TEST_CASE(any_set_of_eight_lanes_can_move_a_word) {
    dice random;
    const byte_code& code = shape_named("all of length 8");
    for (unsigned mask = 0; mask < 256; ++mask) {
        std::vector<lane_bits> writing(lanes_per_stream);
        coded_lanes reading{writing, {random.bytes(row_margin)}};
        for (unsigned lane = 0; lane < lanes_per_stream; ++lane) {
            const bool moves = (mask + 37 * (lane / 8)) >> lane % 8 & 1;
            writing[lane] = {random.below(0x10000), moves ? 24U : 23U};
            reading.lanes[lane] = {random.below(0x8000), moves ? 15U : 16U};
        }
        const std::vector<section> row{random_section(random, code, lanes_per_stream)};
        const coded_lanes written = encode(scalar_kernel, writing, row, {row_margin}, edge::end);
        for_each_kernel_and_edge([&](const kernel& coder, edge guarded) {
            BOOST_TEST_REQUIRE(
                (encode(coder, writing, row, {written.streams[0].size()}, guarded) == written));
        });
        check_decoders_agree(reading, row);
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
