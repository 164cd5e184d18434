// The kernels' functions on plain bytes, and whole frames.
#include <hufflow/hufflow.hpp>

#include "kernels/common.hpp"
#include "support/samples.hpp"

#include <algorithm>
#include <deque>
#include <numeric>

namespace hufflow::test {
namespace {

using kernels::byte_counts;
using kernels::kernel;
using kernels::plane_format;
using kernels::residual;
using kernels::scalar_kernel;

// Around the widths of vectors, and the sizes at which a kernel changes its method or starts a batch.
std::vector<std::size_t> sizes_up_to(std::size_t limit) {
    std::vector<std::size_t> sizes{0, 5, 100, 241, limit};
    for (std::size_t size = 2; size < limit; size *= 2) sizes.insert(sizes.end(), {size - 1, size, size + 1});
    return sizes;
}

// Noise, few values, runs, and one value that would overflow a narrow counter.
std::vector<byte_list> inputs_to_count(dice& random, std::size_t size) {
    byte_list runs;
    while (runs.size() < size) runs.insert(runs.end(), random.below(150), random.bytes(1)[0]);
    runs.resize(size);
    return {random.bytes(size), random.bytes(size, 3), runs, byte_list(size, 0), byte_list(size, 0xC1)};
}

// Counts are added to, so they do not start at zero.
byte_counts earlier_counts() {
    byte_counts counts{};
    std::iota(std::begin(counts.of), std::end(counts.of), 65'500U);
    return counts;
}

std::vector<plane_format> all_plane_formats() {
    std::vector<plane_format> formats;
    for (const unsigned size : {1U, 2U, 4U, 8U}) {
        for (const residual content :
             {residual::element, residual::rotated, residual::delta, residual::second_delta}) {
            formats.insert(formats.end(), {{size, content, false}, {size, content, true}});
        }
    }
    return formats;
}

std::size_t history_size(plane_format format) {
    return std::size_t{kernels::history_of(format.content)} * format.element_size;
}

// `elements` begins with the history.
std::vector<byte_list> split(const kernel& splitter, plane_format format, const byte_list& elements,
                             edge guarded) {
    const std::size_t count = (elements.size() - history_size(format)) / format.element_size;
    const guarded_bytes in(elements, guarded);
    std::deque<guarded_bytes> planes;
    std::uint8_t* starts[kernels::max_planes] = {};
    for (unsigned i = 0; i < format.element_size; ++i)
        starts[i] = planes.emplace_back(count, guarded).begin();
    splitter.split(format, in.begin() + history_size(format), count, starts);

    std::vector<byte_list> result(planes.size());
    std::ranges::transform(planes, result.begin(), &guarded_bytes::copy);
    return result;
}

byte_list merge(const kernel& merger, plane_format format, std::span<const std::uint8_t> history,
                const std::vector<byte_list>& planes, edge guarded) {
    std::deque<guarded_bytes> copies;
    const std::uint8_t* starts[kernels::max_planes] = {};
    for (unsigned i = 0; i < format.element_size; ++i)
        starts[i] = copies.emplace_back(planes[i], guarded).begin();
    const guarded_bytes out(history.size() + planes[0].size() * format.element_size, guarded);
    merger.merge(format, starts, planes[0].size(), std::ranges::copy(history, out.begin()).out);
    return out.copy();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(plain_bytes)

BOOST_AUTO_TEST_CASE(hashes_agree) {
    BOOST_TEST(scalar_kernel.hash(byte_list(1).data(), 0, 0) == 0x2D06800538D394C2U);  // XXH3-64 of nothing
    dice random;
    for (const std::size_t size : sizes_up_to(10'000)) {
        const byte_list data = random.bytes(size);
        for (const std::uint64_t seed : {0ULL, 0x1'0004'0000ULL}) {
            const std::uint64_t expected = scalar_kernel.hash(data.data(), size, seed);
            for_each_kernel_and_edge([&](const kernel& hasher, edge guarded) {
                BOOST_TEST(hasher.hash(guarded_bytes(data, guarded).begin(), size, seed) == expected,
                           size << " bytes");
            });
        }
    }
}

BOOST_AUTO_TEST_CASE(every_byte_is_counted) {
    dice random;
    for (const std::size_t size : sizes_up_to(300'000)) {
        for (const byte_list& data : inputs_to_count(random, size)) {
            byte_counts expected = earlier_counts();
            for (const std::uint8_t byte : data) ++expected.of[byte];
            for_each_kernel_and_edge([&](const kernel& counter, edge guarded) {
                byte_counts counts = earlier_counts();
                counter.count(guarded_bytes(data, guarded).begin(), size, counts);
                BOOST_TEST(std::ranges::equal(counts.of, expected.of), size << " bytes");
            });
        }
    }
}

BOOST_AUTO_TEST_CASE(only_wanted_bytes_are_counted) {
    const auto check = [](const byte_list& data, const byte_list& members) {
        kernels::byte_set wanted{};
        for (const std::uint8_t byte : members) wanted.has[byte] = 0xFF;
        byte_counts expected = earlier_counts();
        for (const std::uint8_t byte : data) expected.of[byte] += wanted.has[byte] != 0;
        for_each_kernel_and_edge([&](const kernel& counter, edge guarded) {
            byte_counts counts = earlier_counts();
            counter.count_rare(guarded_bytes(data, guarded).begin(), data.size(), wanted, counts);
            BOOST_TEST(std::ranges::equal(counts.of, expected.of), data.size() << " bytes");
        });
    };
    dice random;
    for (const std::size_t size : sizes_up_to(20'000)) {
        for (const byte_list& data : inputs_to_count(random, size)) {
            for (const unsigned draws : {0U, 4U, 100U, 5000U}) check(data, random.bytes(draws));
        }
    }
    const byte_list noise = random.bytes(4096);
    for (unsigned only = 0; only < code::byte_values; ++only) check(noise, {static_cast<std::uint8_t>(only)});
}

BOOST_AUTO_TEST_CASE(planes_agree_and_merge_back) {
    dice random;
    for (const plane_format format : all_plane_formats()) {
        for (const std::size_t count : sizes_up_to(200)) {
            const byte_list elements = random.bytes(history_size(format) + count * format.element_size);
            const auto history = std::span(elements).first(history_size(format));
            const std::vector<byte_list> planes = split(scalar_kernel, format, elements, edge::end);
            BOOST_TEST_CONTEXT(count << " elements of " << format.element_size << " bytes, residual "
                                     << static_cast<int>(format.content) << ", big-endian "
                                     << format.big_endian) {
                for_each_kernel_and_edge([&](const kernel& shuffler, edge guarded) {
                    BOOST_TEST((split(shuffler, format, elements, guarded) == planes));
                    BOOST_TEST((merge(shuffler, format, history, planes, guarded) == elements));
                });
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(frames_are_the_same_for_every_kernel) {
    for (const bytes& sample : {text(3'500), text(13'001), text(70'001), patchwork(300'007), walk(100'001, 2),
                                walk(50'003, 8), weights(100'003, 4)}) {
        for (const int level : {min_level, default_level, 6, max_level}) {
            use_kernel("scalar");
            const bytes expected = compress(sample, {.level = level});
            BOOST_TEST_CONTEXT(sample.size() << " bytes, level " << level) {
                for_each_kernel_and_edge([&](const kernel&, edge guarded) {
                    BOOST_TEST((compress(guarded_buffer(sample, guarded), {.level = level}) == expected));
                    const guarded_buffer restored(sample.size(), guarded);
                    BOOST_TEST(decompress(guarded_buffer(expected, guarded), restored.span()) ==
                               sample.size());
                    BOOST_TEST(std::ranges::equal(restored, sample));
                });
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
