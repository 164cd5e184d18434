// Random access: right bytes, few reads, and no trust in the index or the source.
#include "frame/drivers.hpp"
#include "support/guarded_buffer.hpp"

#include <boost/test/unit_test.hpp>

#include <array>
#include <stdexcept>

namespace hufflow::test {
namespace {

static_assert(!std::is_constructible_v<seekable_reader, bytes>, "the reader would outlive a temporary");
static_assert(std::is_constructible_v<seekable_reader, bytes&>);

struct archive {
    bytes original;
    bytes compressed;

    void add(const bytes& content, const bytes& frame, std::size_t padding = 0) {
        append(original, content);
        append(compressed, frame);
        compressed.resize(compressed.size() + padding);
    }
};

/// Compressed bytes behind a read function that keeps count, and fails on demand.
struct watched_source {
    byte_view data;
    std::size_t reads = 0;
    std::size_t bytes_read = 0;
    std::function<void(std::uint64_t offset, std::size_t size)> before_read = nullptr;
    bool refuses_windows = false;  ///< `reads` then counts each of the reader's steps.

    seekable_reader open() {
        const auto read_at = [this](std::uint64_t offset, std::span<std::byte> out) {
            if (offset > data.size() || out.size() > data.size() - offset)
                throw std::logic_error("read past the end");
            if (refuses_windows && out.size() >= 32 << 10) throw std::length_error("too long");
            ++reads;
            bytes_read += out.size();
            std::ranges::fill(out, std::byte{0xDD});
            if (before_read) before_read(offset, out.size());
            std::ranges::copy(data.subspan(offset, out.size()), out.begin());
        };
        return {read_at, data.size()};
    }
};

void check_read(seekable_reader& reader, const bytes& original, std::size_t offset, std::size_t size) {
    bytes out(size);
    const std::size_t count = reader.read(offset, out);
    const byte_view rest = byte_view(original).subspan(offset);
    BOOST_REQUIRE_MESSAGE(
        count == std::min(size, rest.size()) && starts_with(rest, byte_view(out).first(count)),
        "reading " << size << " bytes at " << offset);
}

void check_random_reads(seekable_reader& reader, const bytes& original, std::size_t max_size, int count) {
    std::mt19937_64 random(3);
    for (int i = 0; i < count; ++i) {
        const std::size_t offset = random() % (original.size() + 1);
        check_read(reader, original, offset, random() % max_size);
    }
}

constexpr std::size_t message_size = 50;
constexpr std::size_t message_count = 6;

/// A frame of short blocks whose end record is about to be forged.
struct forgery {
    bytes content = noise(message_count * message_size);
    frame_builder builder;

    forgery() {
        for (std::size_t i = 0; i < message_count; ++i) {
            builder.stored(byte_view(content).subspan(i * message_size, message_size));
        }
    }

    /// With a good frame on either side, which a false size would shift.
    void check_harmless(const bytes& forged) const {
        archive all;
        all.add(text(70), compress(text(70)));
        all.add(content, forged);
        all.add(text(90), compress(text(90)));
        BOOST_REQUIRE(decode(all.compressed).failure.reason == errc::corrupt);

        watched_source source{all.compressed};
        source.before_read = [&](std::uint64_t, std::size_t) {
            if (source.reads > 1000) throw std::logic_error("the reader loops");
        };
        std::optional<seekable_reader> reader;
        if (const fault refusal = fault_of([&] { reader = source.open(); })) {
            BOOST_REQUIRE(refusal.reason == errc::corrupt);
            return;
        }
        BOOST_REQUIRE_EQUAL(reader->contents().original_size, all.original.size());
        // Backwards, so that every read starts from the index.
        for (std::size_t end = all.original.size(); end != 0; end -= 10) {
            const fault found = fault_of([&] { check_read(*reader, all.original, end - 10, 10); });
            BOOST_REQUIRE(!found || found.reason == errc::corrupt);
        }
    }
};

}  // namespace

BOOST_AUTO_TEST_SUITE(seeking)

BOOST_AUTO_TEST_CASE(an_excerpt_may_lie_inside_a_series) {
    const bytes original = text(30000);
    encoder codec({.block_size = 4096});
    codec.set(encoder_option::rsyncable, 1);
    const bytes series = codec.compress(original);
    seekable_reader whole(series);
    const extent first = whole.frame_at(10000);
    const extent last = whole.frame_at(20000);
    const auto start = static_cast<std::size_t>(first.compressed_offset);
    const auto size = static_cast<std::size_t>(last.compressed_offset + last.compressed_size) - start;
    const byte_view middle = byte_view(series).subspan(start, size);
    BOOST_CHECK(fault_of([&] { (void)seekable_reader(middle); }));

    auto part = seekable_reader::excerpt(
        [&](std::uint64_t offset, std::span<std::byte> out) {
            std::ranges::copy(middle.subspan(static_cast<std::size_t>(offset), out.size()), out.begin());
        },
        size);
    bytes out(10000);
    BOOST_TEST(part.read(10000 - first.original_offset, out) == out.size());
    BOOST_TEST(starts_with(byte_view(original).subspan(10000), out));
}

BOOST_AUTO_TEST_CASE(extents_say_where_frames_and_blocks_lie) {
    const bytes first = compress(text(70));
    const bytes second = compress(noise(5000), {.block_size = 4096});
    archive all;
    all.add(text(70), first, 3);
    all.add({}, compress(bytes{}));
    const std::size_t start = all.compressed.size();
    all.add(noise(5000), second, 5);

    seekable_reader reader(all.compressed);
    using numbers = std::array<std::uint64_t, 4>;
    const auto listed = [](const extent& found) {
        return numbers{found.original_offset, found.original_size, found.compressed_offset,
                       found.compressed_size};
    };
    BOOST_CHECK((listed(reader.frame_at(69)) == numbers{0, 70, 0, first.size()}));
    BOOST_CHECK((listed(reader.frame_at(70)) == numbers{70, 5000, start, second.size()}));
    // Noise is stored, behind headers of 12 bytes.
    BOOST_CHECK((listed(reader.block_at(5069)) == numbers{70 + 4096, 904, start + 24 + 4096, 12 + 904}));
    BOOST_CHECK((listed(reader.block_at(70)) == numbers{70, 4096, start + 12, 12 + 4096}));
    BOOST_CHECK(fault_of([&] { reader.block_at(5070); }).reason == errc::bad_parameter);
}

BOOST_AUTO_TEST_CASE(any_range_of_concatenated_frames) {
    std::mt19937_64 random(4);
    archive all;
    for (int frame = 0; frame < 30; ++frame) {
        const bytes content = random_sample(frame % 4 == 0 ? 0 : random() % 40000, random);
        const std::size_t flush_interval = frame % 3 == 0 ? 1 + random() % 5000 : SIZE_MAX;
        all.add(content,
                compress_flushing(content, flush_interval, {.block_size = small_block << random() % 3}),
                frame % 2 == 0 ? 0 : random() % 9000);
    }
    const guarded_buffer memory(all.compressed);
    watched_source source{memory};
    std::array readers{seekable_reader(memory), source.open()};
    for (seekable_reader& reader : readers) {
        for_each_kernel([&] { check_random_reads(reader, all.original, 10 * small_block, 200); });
        check_random_reads(reader, all.original, 10, 1000);
        check_read(reader, all.original, 0, all.original.size() + 1);
        bytes out(1);
        BOOST_TEST(reader.read(all.original.size(), out) == 0U);
        BOOST_TEST(reader.read(UINT64_MAX, out) == 0U);
    }
}

BOOST_AUTO_TEST_CASE(tiny_frames_share_their_reads) {
    constexpr std::size_t frames = 20'000;
    const bytes content = text(30);
    const bytes frame = compress(content);
    archive all;
    for (std::size_t i = 0; i < frames; ++i) all.add(content, frame);

    watched_source source{all.compressed};
    seekable_reader reader = source.open();
    BOOST_TEST(reader.contents().frames == frames);
    BOOST_TEST(source.reads < frames / 100);
    check_read(reader, all.original, 0, all.original.size());
    BOOST_TEST(source.reads < frames / 10);

    // A payload that cannot be read costs its own block alone.
    constexpr std::size_t bad_frame = 1000;
    const std::size_t bad_byte = bad_frame * frame.size() + 2 * header_size;
    source.before_read = [&](std::uint64_t offset, std::size_t size) {
        if (offset <= bad_byte && bad_byte < offset + size) throw std::runtime_error("bad sector");
    };
    check_read(reader, all.original, 0, bad_frame * content.size());
    BOOST_CHECK_THROW(check_read(reader, all.original, bad_frame * content.size(), 1), std::runtime_error);
    check_read(reader, all.original, (bad_frame + 1) * content.size(), 1000 * content.size());
}

BOOST_AUTO_TEST_CASE(only_the_index_and_the_needed_blocks_are_read) {
    constexpr std::size_t blocks = 50;
    archive all;
    for (std::uint64_t seed = 0; seed < 3; ++seed) {
        const bytes content = noise(blocks * small_block, seed);
        all.add(content, compress(content, {.block_size = small_block}));
    }
    constexpr std::size_t per_frame = 8 * blocks + 100;  // its index, and a few headers
    constexpr std::size_t per_block = header_size + small_block;
    watched_source source{all.compressed};
    seekable_reader reader = source.open();
    BOOST_TEST(source.bytes_read <= 3 * per_frame);

    const auto cost_of = [&](std::size_t offset, std::size_t size) {
        source.bytes_read = 0;
        check_read(reader, all.original, offset, size);
        return source.bytes_read;
    };
    BOOST_TEST(cost_of(70 * small_block + 5, 10) <= per_frame + per_block);
    BOOST_TEST(cost_of(70 * small_block + 900, 10) == 0U);
    BOOST_TEST(cost_of(60 * small_block, 1) == per_block);
    BOOST_TEST(cost_of(90 * small_block - 1, 2) == 2 * per_block);
    BOOST_TEST(cost_of(100 * small_block - 1, 2) <= per_frame + 2 * per_block);
    BOOST_TEST(cost_of(0, all.original.size()) <= all.compressed.size() + 3 * per_frame);
}

BOOST_AUTO_TEST_CASE(a_thinned_index_costs_a_few_hops) {
    constexpr std::size_t stride = 8;
    constexpr int count = 1000;
    const bytes original = noise(4096 * stride);
    const bytes frame = compress_flushing(original, 1);
    watched_source source{frame};
    seekable_reader reader = source.open();
    source.refuses_windows = true;
    source.reads = 0;
    check_random_reads(reader, original, 2, count);
    BOOST_TEST(source.reads <= count * stride);

    source.reads = 0;
    check_read(reader, original, 0, original.size());
    BOOST_TEST(source.reads == 2 * original.size());
}

BOOST_AUTO_TEST_CASE(more_frames_than_the_reader_lists) {
    constexpr std::size_t frames = 20000;
    archive all;
    for (std::size_t i = 0; i < frames; ++i) {
        bytes content;
        if (i % 1000 >= 100) append_integer(content, i, i % 3);
        all.add(content, compress(content), i % 5);
    }
    watched_source source{.data = all.compressed, .refuses_windows = true};
    seekable_reader reader = source.open();
    BOOST_TEST(reader.contents().frames == frames);
    const std::size_t one_pass = source.reads;
    check_random_reads(reader, all.original, 4, 500);
    BOOST_TEST(source.reads <= 2 * one_pass);
    check_read(reader, all.original, 0, all.original.size());
    BOOST_TEST(source.reads <= 5 * one_pass);
}

BOOST_AUTO_TEST_CASE(offsets_beyond_32_bits) {
    constexpr std::uint64_t blocks = 1100;
    const bytes last = text(100);
    frame_builder builder;
    // These blocks are never decoded, so their payloads and hashes can be anything.
    for (std::uint64_t i = 0; i < blocks; ++i)
        builder.block(frame_builder::coded_kind, bytes(1), max_block_size, 0);
    const bytes frame = builder.stored(last).finish();
    const bytes input = joined({frame, frame});
    const std::uint64_t size = 2 * (blocks * max_block_size + last.size());
    BOOST_TEST(decompressed_size(input) == size);

    seekable_reader reader(input);
    BOOST_TEST(reader.contents().original_size == size);
    for (const std::uint64_t end : {size, size / 2}) {
        bytes out(last.size());
        BOOST_TEST(reader.read(end - last.size(), out) == last.size());
        BOOST_CHECK(out == last);
    }
}

BOOST_AUTO_TEST_CASE(a_damaged_block_spoils_only_itself) {
    const bytes original = noise(3 * small_block);
    bytes frame = compress(original, {.block_size = small_block});
    const fault expected{errc::corrupt, records_of(frame)[1].offset};
    frame[frame.size() / 2] ^= std::byte{1};
    seekable_reader reader(frame);
    for (const std::size_t size : {std::size_t{10}, small_block}) {
        bytes out(size);
        check_read(reader, original, 0, size);
        BOOST_TEST(fault_of([&] { reader.read(small_block, out); }) == expected);
        BOOST_CHECK(out == bytes(size));
        check_read(reader, original, 0, size);
        check_read(reader, original, 2 * small_block, size);
    }
}

BOOST_FIXTURE_TEST_CASE(an_index_with_any_number_forged, forgery) {
    using position = frame_builder::position;
    constexpr std::uint64_t record_size = header_size + message_size;
    const auto truth = builder.true_end();
    for (std::size_t i = 0; i <= truth.index.size(); ++i) {
        const auto forge = [&](const auto& alter) {
            auto claims = truth;
            alter(i < claims.index.size() ? claims.index[i] : claims.end);
            check_harmless(builder.finish(claims));
        };
        forge([](position& at) { ++at.previous_check; });
        for (const std::uint64_t size :
             std::array<std::uint64_t, 6>{1, message_size, record_size, 1ULL << 22, 1ULL << 40, 1ULL << 62}) {
            for (const std::uint64_t change : {size, 0 - size}) {
                forge([&](position& at) { at.content_offset += change; });
                forge([&](position& at) { at.frame_offset += change; });
                if (i == truth.index.size()) forge([&](position& at) { at.number += change; });
            }
        }
    }
}

BOOST_FIXTURE_TEST_CASE(an_index_with_true_entries_in_false_places, forgery) {
    const auto truth = builder.true_end();
    for (std::size_t i = 0; i < truth.index.size(); ++i) {
        for (std::size_t other = 0; other < truth.index.size(); ++other) {
            auto claims = truth;
            claims.index[i] = truth.index[other];
            if (other != i) check_harmless(builder.finish(claims));
        }
        auto claims = truth;
        claims.index.resize(i);
        check_harmless(builder.finish(claims));
        claims.end = truth.index[i];  // as if the frame had ended there
        check_harmless(builder.finish(claims));
        claims.end.frame_offset = truth.end.frame_offset;
        check_harmless(builder.finish(claims));
    }
}

BOOST_FIXTURE_TEST_CASE(an_index_of_any_bytes_with_a_good_hash, forgery) {
    const bytes frame = builder.finish();
    const byte_view payload = records_of(frame).back().payload();
    const byte_view body = payload.first(payload.size() - 4);
    const auto end = builder.true_end().end;
    for (std::size_t at = 0; at < body.size(); ++at) {
        check_harmless(builder.finish(body.first(at), end));
        for (const bytes& other :
             {bytes(1), bytes{body[at] | std::byte{0x80}, {}}, bytes(12, std::byte{0xFF})}) {
            const bytes forged = joined({body.first(at), other, body.subspan(at + 1)});
            if (!std::ranges::equal(forged, body)) check_harmless(builder.finish(forged, end));
        }
    }
    check_harmless(builder.finish(joined({body, bytes(1)}), end));
}

BOOST_AUTO_TEST_CASE(a_source_that_fails_at_any_offset_is_reported_and_can_be_retried) {
    archive all;
    all.add(text(300), compress_flushing(text(300), 100), 20);
    all.add({}, compress({}));
    all.add(noise(100), compress_flushing(noise(100), 40), 3);
    for (std::size_t bad = 0; bad < all.compressed.size(); ++bad) {
        watched_source source{all.compressed};
        const auto fail_there = [&](std::uint64_t offset, std::size_t size) {
            if (bad >= offset && bad - offset < size) throw error(errc::io, "bad sector", bad);
        };
        const fault expected{errc::io, bad};
        source.before_read = fail_there;
        const fault at_opening = fault_of([&] { source.open(); });
        BOOST_REQUIRE(!at_opening || at_opening == expected);

        source.before_read = nullptr;
        seekable_reader reader = source.open();
        source.before_read = fail_there;
        const auto read_all = [&] {
            for (std::size_t at = 0; at < all.original.size(); at += 70)
                check_read(reader, all.original, at, 70);
        };
        const fault at_reading = fault_of(read_all);
        BOOST_REQUIRE(at_reading == expected || (at_opening && !at_reading));
        source.before_read = nullptr;
        check_random_reads(reader, all.original, 70, 10);
        read_all();
    }
}

BOOST_AUTO_TEST_CASE(a_source_keeps_its_own_kind_of_exception) {
    const bytes frame = compress(text(100));
    watched_source source{frame};
    seekable_reader reader = source.open();
    source.before_read = [](std::uint64_t, std::size_t) { throw std::range_error("gone"); };
    bytes out(1);
    BOOST_CHECK_THROW(reader.read(0, out), std::range_error);
    BOOST_CHECK_THROW(source.open(), std::range_error);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
