#include "transform/stages/masks.hpp"

#include "base/assert.hpp"
#include "base/byte_order.hpp"
#include "entropy/runs.hpp"
#include "entropy/sampling.hpp"

#include <array>
#include <bit>

namespace hufflow::transforms::stages {
namespace {

using kernels::records::step;

constexpr std::uint64_t each_byte = 0x0101010101010101;

constexpr unsigned sum_of_bytes(std::uint64_t bytes) {
    return static_cast<unsigned>(bytes * each_byte >> 56);
}

constexpr unsigned nonzero_bytes(std::uint64_t bytes) {
    constexpr std::uint64_t low_bits = 0x7F * each_byte;
    return sum_of_bytes((((bytes & low_bits) + low_bits) | bytes) >> 7 & each_byte);
}

}  // namespace

// Both forms pay alike to tell the exceptions apart. They differ in what they pay to say where those are.
plane_form choose_form(byte_span plane) {
    constexpr std::size_t min_groups = 4;
    constexpr std::size_t max_groups = 128;
    if (plane.size() < 8 * min_groups) return {};
    const std::size_t groups = std::clamp<std::size_t>(plane.size() / 256, min_groups, max_groups);
    const std::size_t share = plane.size() / groups;
    std::array<std::uint64_t, max_groups> sample;
    std::array<std::uint8_t, 256> votes{};
    std::uint8_t common = 0;
    for (std::size_t i = 0; i < groups; ++i) {
        const std::uint8_t* const group = &plane[i * share + entropy_coding::scatter(i, share - 7)];
        sample[i] = base::load_ordered<std::uint64_t>(group);
        if (++votes[*group] > votes[common]) common = *group;
    }
    if (votes[common] < groups / 8) return {};

    // About the bits for a byte of the mask, by how many of its own are set.
    constexpr std::array<std::uint8_t, 9> mask_bits = {1, 6, 8, 9, 9, 9, 8, 6, 2};
    std::size_t exceptions = 0;
    std::size_t sparse_bits = 0;
    for (std::size_t i = 0; i < groups; ++i) {
        const unsigned count = nonzero_bytes(sample[i] ^ common * each_byte);
        exceptions += count;
        sparse_bits += mask_bits[count];
    }
    if (exceptions == 0 && entropy_coding::is_constant(plane)) return {};

    // And for eight codes to say as much, by the exceptions' share in eighths.
    constexpr std::array<std::uint8_t, 9> dense_bits = {8, 8, 8, 8, 8, 7, 5, 2, 0};
    constexpr std::size_t worth_the_time = 2;
    constexpr std::size_t table_bits = 400;
    const std::size_t cost = sparse_bits + groups * worth_the_time + 8 * table_bits * groups / plane.size();
    return {cost < groups * dense_bits[exceptions / groups], common};
}

void add_sparse(const kernels::records::loops& loops, std::span<std::uint8_t> plane, std::uint8_t common,
                std::uint8_t* mask, plane_sink& planes) {
    HUFFLOW_ASSERT(!plane.empty());
    std::fill_n(plane.data() + plane.size(), step, common);
    const std::size_t exceptions = loops.compact(plane.data(), plane.size(), common, mask);
    planes.add({mask, mask_size(plane.size())});
    planes.add(plane.first(exceptions));
}

void read_sparse(const kernels::records::loops& loops, payload_reader& in, plane_source& planes,
                 std::uint8_t common, std::uint8_t* mask, std::span<std::uint8_t> plane) {
    HUFFLOW_ASSERT(!plane.empty());
    const byte_span marks = planes.read({mask, mask_size(plane.size())}, 0);
    if (marks.data() != mask) std::ranges::copy(marks, mask);
    if (marks.back() >> ((plane.size() - 1) % 8 + 1) != 0) in.fail("a mask marks bytes beyond its plane");
    std::fill_n(mask + marks.size(), 8, 0);

    const std::size_t count = loops.count_marks(mask, marks.size());
    const byte_span exceptions = planes.read({plane.data() + plane.size() + step - count, count}, step);
    loops.expand(mask, exceptions.data(), common, plane.size(), plane.data());
}

}  // namespace hufflow::transforms::stages
