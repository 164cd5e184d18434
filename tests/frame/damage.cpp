// Damaged frames give an error, after exactly the good blocks before the damage.
#include "frame/drivers.hpp"
#include "support/guarded_buffer.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

struct specimen {
    const char* name;
    bytes original;
    bytes frame;
};

/// The payload's first bytes show that the encoder chose the kind of block that the name says.
specimen one_block(const char* name, const bytes& original, unsigned element_size, unsigned kind,
                   const bytes& lead) {
    specimen made{name, original, compress(original, {.element_size = element_size})};
    const record block = records_of(made.frame).front();
    BOOST_REQUIRE_MESSAGE(block.kind == kind && starts_with(block.payload(), lead), name);
    return made;
}

std::vector<specimen> small_frames() {
    constexpr unsigned coded = frame_builder::coded_kind;
    constexpr std::byte no_transform{0};
    constexpr std::byte planes{1};
    constexpr std::byte matches{2};
    constexpr std::byte no_lanes{0};
    const bytes mixed = joined({text(200), noise(200), bytes(200), text(5)});
    bytes two_values = noise(small_block);  // enough symbols for the vector kernels, in few bytes
    for (std::byte& byte : two_values) byte &= std::byte{1};
    return {{"empty", {}, compress({})},
            one_block("stored", noise(40), 1, frame_builder::stored_kind, {}),
            one_block("constant", bytes(999, std::byte{7}), 1, coded, {no_transform, no_lanes}),
            one_block("Huffman", text(300), 1, coded, {no_transform}),
            one_block("Huffman with many lanes", two_values, 1, coded, {no_transform}),
            one_block("planes", walk(603, 4), 4, coded, {planes}),
            one_block("matches", echoes(900), 0, coded, {matches}),
            {"several blocks", mixed, compress_flushing(mixed, 200)}};
}

void flip(std::span<std::byte> data, std::size_t bit) {
    data[bit / 8] ^= std::byte{1} << bit % 8;
}

/// The record that holds a byte. The frame header counts with the first.
const record& record_at(const std::vector<record>& records, std::size_t offset) {
    return *std::ranges::find_if(
        records, [&](const record& each) { return offset < each.offset + each.whole.size(); });
}

bytes first(const bytes& data, std::size_t size) {
    return {data.data(), data.data() + size};
}

/// Checks that no reader hands out a wrong byte, and returns what the decoder made of the input.
outcome read_every_way(byte_view input, const bytes& original) {
    outcome streamed = decode(input);
    BOOST_REQUIRE(starts_with(original, streamed.output));
    BOOST_REQUIRE(streamed.failure || streamed.output == original);

    // Room for a block too many, so that the fault is in the data and not in the buffer.
    bytes out(original.size() + small_block);
    BOOST_REQUIRE_EQUAL(fault_of([&] { decompress(input, out); }), streamed.failure);
    BOOST_REQUIRE(out == joined({streamed.output, bytes(out.size() - streamed.output.size())}));

    const outcome sought = read_by_seeking(input);
    BOOST_REQUIRE(starts_with(original, sought.output));
    BOOST_REQUIRE(sought.failure || sought.output == original);
    return streamed;
}

void check_every_flip(const specimen& good) {
    const auto records = records_of(good.frame);
    const guarded_buffer input(good.frame);
    for (std::size_t bit = 0; bit < 8 * input.size(); ++bit) {
        BOOST_TEST_INFO_SCOPE(good.name << ", bit " << bit << ", " << kernel_name());
        flip(input, bit);
        const auto [output, failure] = read_every_way(input, good.original);
        flip(input, bit);

        const record& hit = record_at(records, bit / 8);
        const bool in_payload = bit / 8 >= hit.offset + header_size;
        const bool in_code = in_payload && hit.kind == frame_builder::coded_kind;
        if (in_code && !failure) continue;  // another way to code the same bytes
        BOOST_REQUIRE(failure);
        BOOST_REQUIRE_EQUAL(output.size(), hit.content_offset);
        if (!in_payload) continue;
        BOOST_REQUIRE(failure.reason == errc::corrupt || (in_code && failure.reason == errc::unsupported));
        BOOST_REQUIRE_GE(failure.offset.value(), hit.offset);
        BOOST_REQUIRE_LE(failure.offset.value(), hit.offset + hit.whole.size());
    }
}

/// A frame of full blocks, taken apart. Its last record is the end record.
struct dismantled {
    bytes original;
    bytes frame = compress(original, {.block_size = small_block});
    std::vector<record> records = records_of(frame);

    /// `edited` differs from `records` first at `place`.
    void check_refused(const std::vector<record>& edited, std::size_t place) const {
        BOOST_TEST_INFO_SCOPE("record " << place);
        bytes input = first(frame, header_size);
        for (const record& each : edited) append(input, each.whole);
        const outcome result = read_every_way(input, original);
        BOOST_REQUIRE(result.failure);
        BOOST_REQUIRE_EQUAL(result.output.size(), records[place].content_offset);
        BOOST_REQUIRE(read_by_seeking(input).failure);
    }
};

constexpr std::size_t block_count = 8;

/// In the last two, the blocks all have the same size, and in the last the same payload too.
std::vector<bytes> larger_originals() {
    constexpr std::size_t size = block_count * small_block;
    return {joined({text(size / 2), walk(size / 2, 2)}), noise(size), bytes(size, std::byte{7})};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(damage)

BOOST_AUTO_TEST_CASE(every_flipped_bit, *boost::unit_test::label("slow")) {
    for (const specimen& good : small_frames()) for_each_kernel([&] { check_every_flip(good); });
}

// A header's 16 check bits let one flip in 65536 through to a later check, so this frame's bytes are fixed.
BOOST_AUTO_TEST_CASE(a_flipped_bit_is_blamed_on_its_header_or_block) {
    bytes input = frame_builder().stored(text(20)).stored(text(30)).finish();
    const auto records = records_of(input);
    for (std::size_t bit = 0; bit < 8 * input.size(); ++bit) {
        const std::size_t at = bit / 8;
        fault expected{errc::corrupt, at < header_size ? 0 : record_at(records, at).offset};
        if (at < 4) expected.reason = errc::not_hufflow;
        if (const std::size_t index = records.back().offset + header_size; at >= index)
            expected.offset = index;
        flip(input, bit);
        BOOST_REQUIRE_EQUAL(decode(input).failure, expected);
        flip(input, bit);
    }
}

BOOST_AUTO_TEST_CASE(every_cut, *boost::unit_test::label("slow")) {
    decoder codec;
    for (const specimen& good : small_frames()) {
        const auto records = records_of(good.frame);
        for (std::size_t size = 0; size < good.frame.size(); ++size) {
            BOOST_TEST_INFO_SCOPE(good.name << ", cut to " << size);
            const guarded_buffer input(first(good.frame, size));
            const outcome expected{first(good.original, record_at(records, size).content_offset),
                                   {errc::truncated, size}};
            BOOST_REQUIRE_EQUAL(read_every_way(input, good.original), expected);
            BOOST_REQUIRE_EQUAL(decode_in_cuts(codec, input, 20, size), expected);
            BOOST_REQUIRE_EQUAL(fault_of([&] { decompress(input); }), expected.failure);
            BOOST_REQUIRE_EQUAL(fault_of([&] { seekable_reader{input}; }), expected.failure);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_cut_is_not_hidden_by_what_comes_before_or_after) {
    const bytes original = text(100);
    const bytes frame = compress(original);
    const bytes thrice = joined({original, original, original});
    for (std::size_t size = 1; size < frame.size(); ++size) {
        for (const bytes& after : {bytes(), bytes(512), frame}) {
            const bytes input = joined({frame, first(frame, size), after});
            BOOST_REQUIRE(read_every_way(input, thrice).failure);
            BOOST_REQUIRE(read_by_seeking(input).failure);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_cut_just_after_a_frame_that_is_stored_in_another) {
    const bytes inner = compress(noise(100));
    const bytes input = first(frame_builder().stored(inner).finish(), 2 * header_size + inner.size());
    BOOST_TEST(read_by_seeking(input) == (outcome{{}, {errc::truncated, input.size()}}));
}

BOOST_AUTO_TEST_CASE(dropped_repeated_and_swapped_blocks) {
    for (const bytes& original : larger_originals()) {
        const dismantled good{original};
        for (std::size_t i = 0; i < block_count; ++i) {
            const auto place = static_cast<std::ptrdiff_t>(i);
            auto edited = good.records;
            edited.erase(edited.begin() + place);
            good.check_refused(edited, i);

            edited = good.records;
            edited.insert(edited.begin() + place, good.records[i]);
            good.check_refused(edited, i + 1);

            for (std::size_t other = i + 1; other <= block_count; ++other) {
                edited = good.records;
                std::swap(edited[i], edited[other]);
                good.check_refused(edited, i);
            }
        }
    }
}

// The other frame differs in one bit, so its later blocks have the same content at the same offsets.
BOOST_AUTO_TEST_CASE(blocks_spliced_in_from_another_frame) {
    for (const bytes& original : larger_originals()) {
        const dismantled good{original};
        for (const std::size_t changed_block : {0U, 3U}) {
            bytes similar = original;
            flip(similar, 8 * changed_block * small_block);
            const dismantled other{similar};
            // Up to the changed block, the records make a true start of the other frame, unless its tag
            // differs.
            for (std::size_t i = changed_block == 0 ? 0 : changed_block + 1; i <= block_count; ++i) {
                auto edited = good.records;
                edited[i] = other.records[i];
                good.check_refused(edited, i);
                for (std::size_t later = i; later <= block_count; ++later)
                    edited[later] = other.records[later];
                good.check_refused(edited, i);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_decoder_repeats_its_error_until_it_is_reset) {
    const bytes original = noise(100);
    const bytes frame = compress(original);
    bytes damaged = frame;
    flip(damaged, 8 * 50);
    const fault expected{errc::corrupt, header_size};
    decoder codec;
    BOOST_TEST(decode_in_cuts(codec, damaged, 10).failure == expected);
    BOOST_TEST(fault_of([&] { codec.write(frame); }) == expected);
    BOOST_TEST(fault_of([&] { codec.output(); }) == expected);
    BOOST_TEST(decode_in_cuts(codec, frame, 10) == outcome{original});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
