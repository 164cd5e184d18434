// Memory: failures are survived, objects stop allocating, and no input makes it grow.
// This program starts no thread, since malloc would reserve room for one that escapes the cap.
#include "base/arena.hpp"
#include "frame/allocation_faults.hpp"
#include "hostile/columns.hpp"
#include "support/guarded_buffer.hpp"
#include "support/memory_cap.hpp"

namespace hufflow::test {
namespace {

constexpr std::size_t mib = std::size_t{1} << 20;

template <class Action>
bool allocates(const Action& action) {
    const allocation_fault fault(0);
    try {
        action();
    } catch (const std::bad_alloc&) {
        return true;
    }
    return allocation_fault::has_struck();
}

/// Streams `in` through the codec into `out`, `step` bytes at a time, and allocates nothing itself.
template <class Codec>
std::size_t stream(Codec& codec, byte_view in, std::span<std::byte> out, std::size_t step,
                   bool flushes = false) {
    codec.reset();
    std::size_t size = 0;
    for (bool more = true; more;) {
        more = !in.empty();
        if (more) in = in.subspan(codec.write(in.first(std::min(step, in.size()))));
        if (flushes) codec.flush();
        if (!more) codec.finish();
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            std::ranges::copy(ready, out.subspan(size).begin());
            size += ready.size();
            codec.consume(ready.size());
        }
    }
    return size;
}

/// `input` may take no allocation that `brief`, a much shorter input of its kind, did not.
void check_memory_stays_flat(byte_view brief, byte_view input, byte_view original) {
    const guarded_buffer out(original.size());
    const memory_cap cap(4 * mib);
    decoder codec;
    stream(codec, brief, out, 1);
    std::size_t size = 0;
    BOOST_TEST(!allocates([&] { size = stream(codec, input, out, 1000); }));
    BOOST_TEST(size == original.size());
    BOOST_TEST(starts_with(out, original));

    BOOST_TEST(decompressed_size(input) == original.size());
    seekable_reader reader(input);
    BOOST_TEST(reader.contents().original_size == original.size());
    for (std::size_t at = 0; at < original.size(); at += original.size() / 100) {
        std::byte found{};
        BOOST_REQUIRE(reader.read(at, {&found, 1}) == 1 && found == original[at]);
    }
}

/// Large inputs are mapped, so that they leave no free memory in the heap for a later test to use.
void fill_with_copies(const guarded_buffer& all, const bytes& part) {
    for (std::byte* at = all.begin(); at != all.end();) at = std::ranges::copy(part, at).out;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(under_a_cap)

BOOST_AUTO_TEST_CASE(millions_of_empty_frames, *boost::unit_test::label("slow")) {
    const bytes frame = compress({});
    const guarded_buffer input(2'000'000 * frame.size());
    fill_with_copies(input, frame);
    check_memory_stays_flat(frame, input, {});
}

BOOST_AUTO_TEST_CASE(a_great_many_frames_of_one_byte, *boost::unit_test::label("slow")) {
    const bytes original(500'000, std::byte{7});
    const bytes frame = joined({compress(byte_view(original).first(1)), bytes(1)});
    const guarded_buffer input(original.size() * frame.size());
    fill_with_copies(input, frame);
    check_memory_stays_flat(frame, input, original);
}

// For release 1.1 each flush ends a block, and otherwise a piece.
BOOST_AUTO_TEST_CASE(a_million_flushes_of_one_byte, *boost::unit_test::label("slow")) {
    const bytes original = noise(1'000'000);
    for (const unsigned release : {101U, 0U}) {
        // Enough to fill the index. With pieces it still grows at the last block, so only the cap binds.
        const byte_view start = byte_view(original).first(release == 0 ? original.size() : 4097);
        const guarded_buffer frame(14 * original.size());
        encoder codec;
        codec.set(encoder_option::compat, release);
        const byte_view first_frame = frame.span().first(stream(codec, start, frame, 1, true));
        const bytes brief(first_frame.begin(), first_frame.end());
        std::size_t size = 0;
        BOOST_TEST(!allocates([&] { size = stream(codec, original, frame, 1, true); }));
        check_memory_stays_flat(brief, frame.span().first(size), original);
    }
}

BOOST_AUTO_TEST_CASE(sizes_past_a_limit_are_refused_from_the_header_alone) {
    const bytes data = text(10);
    const bytes too_long(max_block_size + 1);
    const std::pair<bytes, fault> cases[] = {
        {frame_builder({.block_size_log = 31}).stored(data).finish(), {errc::unsupported, 5}},
        {frame_builder({.block_size_log = 12})
             .block(frame_builder::coded_kind, data, max_block_size, 0)
             .finish(),
         {errc::corrupt, header_size}},
        {frame_builder().coded(too_long, data).finish(), {errc::corrupt, header_size}},
        {frame_builder().finish(too_long, {}), {errc::corrupt, header_size}},
    };
    const memory_cap cap(mib);
    for (const auto& each : cases) {
        const bytes& frame = each.first;
        BOOST_TEST(decode(byte_view(frame).first(2 * header_size)).failure == each.second);
        BOOST_TEST(fault_of([&] { decompress(frame); }) == each.second);
        std::size_t bytes_read = 0;
        const auto read_at = [&](std::uint64_t offset, std::span<std::byte> out) {
            bytes_read += out.size();
            std::copy_n(&frame[offset], out.size(), out.begin());
        };
        BOOST_TEST(fault_of([&] { seekable_reader(read_at, frame.size()); }) == each.second);
        BOOST_TEST(bytes_read < 200U);
    }
}

BOOST_AUTO_TEST_CASE(a_claim_of_gigabytes_allocates_none) {
    frame_builder builder;
    for (int i = 0; i < 2000; ++i) builder.block(frame_builder::coded_kind, bytes(2), max_block_size, 0);
    const bytes false_blocks = builder.finish();
    auto claims = builder.true_end();
    claims.end = {.number = 1ULL << 40, .content_offset = 1ULL << 60, .frame_offset = 1ULL << 50};
    const bytes false_index = builder.finish(claims);

    const memory_cap cap(4 * max_block_size);
    BOOST_CHECK(fault_of([&] { decompress(false_blocks); }).reason == errc::corrupt);
    BOOST_CHECK(fault_of([&] { seekable_reader{false_index}; }).reason == errc::corrupt);
}

BOOST_AUTO_TEST_CASE(the_output_limit_stops_a_bomb_before_it_is_decoded) {
    const bytes frame = compress(guarded_buffer(max_block_size), {.block_size = max_block_size});
    const guarded_buffer bomb(2000 * frame.size());
    fill_with_copies(bomb, frame);
    const memory_cap cap(mib);
    BOOST_TEST(fault_of([&] { decompress(bomb, {.max_output_size = 1000 * mib}); }) ==
               fault{errc::output_too_small});
    BOOST_TEST(decode(bomb, {.max_output_size = mib}) == (outcome{{}, {errc::output_too_small}}));
}

// These two free memory under the cap, which ASan would hold back. It skips the slow tests.
BOOST_AUTO_TEST_CASE(short_columns_take_no_margins, *boost::unit_test::label("slow")) {
    const scripted_block block = most_columns(mib);
    const bytes frame = frame_builder().coded(block.payload, block.content).finish();
    const memory_cap cap(128 * mib);
    BOOST_TEST((decompress(frame) == block.content));
}

BOOST_AUTO_TEST_CASE(a_long_array_that_moves_from_block_to_block_leaves_nothing_behind,
                     *boost::unit_test::label("slow")) {
    base::arena memory;
    const memory_cap cap(32 * mib);
    for (std::size_t short_arrays = 64; short_arrays-- > 0;) {
        memory.clear();
        for (std::size_t i = 0; i < short_arrays; ++i) memory.take<std::byte>(mib / 5);
        BOOST_REQUIRE_NO_THROW(memory.take<std::byte>(3 * mib));
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(allocations)

BOOST_AUTO_TEST_CASE(each_one_may_fail, *boost::unit_test::label("slow")) {
    check_allocation_faults(1);
}

BOOST_AUTO_TEST_CASE(each_one_may_fail_while_seeking) {
    const bytes part = walk(3 * small_block, 4);
    const bytes frame = compress(part, {.block_size = small_block});
    const bytes input = joined({frame, compress_flushing(part, 100), frame});
    const bytes original = joined({part, part, part});
    survive_every_allocation_fault([&] {
        const auto read_at = [&](std::uint64_t offset, std::span<std::byte> out) {
            std::copy_n(&input[offset], out.size(), out.begin());
        };
        seekable_reader reader(read_at, input.size());
        bytes out(original.size() - 1);
        return works_at_second_try([&] {
            return reader.read(1, out) == out.size() && starts_with(byte_view(original).subspan(1), out);
        });
    });
}

// Buffers grow on demand, so the steady state begins once the objects have met the largest payload, which is
// noise, and a block of each transform, with the widest records. The memory of numbers and lines depends on
// what their columns hold, so with those it begins once the objects have met data that is alike.
BOOST_AUTO_TEST_CASE(reused_objects_make_none, *boost::unit_test::label("slow")) {
    constexpr std::size_t block_size = 16 * small_block;
    constexpr std::size_t size = 2 * block_size;
    std::mt19937_64 random(5);
    const bytes warm_up = joined({noise(block_size), walk(block_size, 4)});
    std::vector<bytes> samples{{}, text(1), text(size), bytes(size), patchwork(size), weights(size, 8)};
    while (samples.size() < 24) samples.push_back(random_sample(size - random() % block_size, random));
    bytes frame(2 * size);
    bytes out(size);

    for (int level = min_level; level <= max_level; ++level) {
        for (const auto& [element_size, has_columns] : {std::pair{0U, false}, {4U, false}, {0U, true}}) {
            encoder packer({level, block_size, element_size});
            packer.set(encoder_option::compat, has_columns ? 0 : 101);
            decoder unpacker;
            const auto use_on = [&](const bytes& data) {
                unpacker.decompress(byte_view(frame).first(packer.compress(data, frame)), out);
                stream(unpacker, byte_view(frame).first(stream(packer, data, frame, 5000)), out, 5000);
            };
            use_on(warm_up);
            use_on(echoes(size));
            packer.set(encoder_option::record_size, 256);
            use_on(warm_up);
            packer.set(encoder_option::record_size, 0);
            for (int round = 0; has_columns && round < 2; ++round)
                std::for_each(samples.rbegin(), samples.rend(), use_on);
            for (std::size_t i = 0; i < samples.size(); ++i) {
                BOOST_TEST_INFO_SCOPE("level " << level << ", elements of " << element_size << ", sample "
                                               << i);
                BOOST_TEST(!allocates([&] { use_on(samples[i]); }));
                BOOST_TEST(starts_with(out, samples[i]));
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(one_shot_calls_keep_only_modest_scratch_memory) {
    const bytes original = text(default_block_size);
    bytes frame(compress_bound(original.size()));
    bytes out(original.size());
    const auto round_trip = [&](std::size_t block_size) {
        decompress(byte_view(frame).first(compress(original, frame, {.block_size = block_size})), out);
    };
    release_scratch();
    const long at_start = live_allocations();
    round_trip(default_block_size);
    const bool second_call_allocates = allocates([&] { round_trip(default_block_size); });
    release_scratch();
    const long after_release = live_allocations();
    round_trip(max_block_size);
    const long after_large_blocks = live_allocations();
    BOOST_TEST(!second_call_allocates);
    BOOST_TEST(after_release == at_start);
    BOOST_TEST(after_large_blocks == at_start);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
