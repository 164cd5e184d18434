// The chooser's loop, the data that its probes must not miss, and writing for older readers.
#include "block/agreement.hpp"
#include "block/chooser.hpp"
#include "block/generators.hpp"
#include "block/transform_table.hpp"
#include "support/frame_builder.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

/// A whole transform: of a block that reads the same from both ends, it keeps one half.
class mirror_splitter final : public transforms::splitter {
public:
    std::optional<transforms::estimate> probe(const transforms::context& job) override {
        if (!std::equal(job.block.begin(), job.block.end(), job.block.rbegin())) return std::nullopt;
        return transforms::estimate{.low = 0, .high = 4 * std::uint64_t{job.block.size()}};
    }

    void split(const transforms::context& job, plane_sink& planes) override {
        planes.add(job.block.first((job.block.size() + 1) / 2));
    }

    void write_header(payload_writer& /*out*/, byte_span /*block*/) const override {}
};

void restore_mirror(const transforms::restore_context& job, std::span<std::uint8_t> block) {
    const std::size_t size = (block.size() + 1) / 2;
    const byte_span half = job.planes.read({job.scratch.reserve_as<std::uint8_t>(size), size}, 0);
    std::ranges::copy(half, block.begin());
    std::ranges::copy(half, block.rbegin());
}

bytes drawn_from_pool(std::size_t size, std::size_t value_size, std::size_t values) {
    const bytes pool = noise(value_size * values);
    choices choose(1);
    bytes drawn;
    while (drawn.size() < size)
        append(drawn, view(pool).subspan(value_size * choose.below(values), value_size));
    return drawn;
}

bytes written_for(std::uint64_t release, view original, int level) {
    encoder codec({.level = level, .block_size = 1 << 20});
    codec.set(encoder_option::compat, release);
    bytes frame(compress_bound(original.size()));
    frame.resize(codec.compress(original, frame));
    return frame;
}

bool has_standard_table(const reference::block_outline& block) {
    return std::ranges::count(block.sections, standard_section, &reference::block_outline::section::kind) !=
           0;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(choosing)

BOOST_AUTO_TEST_CASE(a_new_transform_needs_only_a_row) {
    std::vector<block::transform_row> rows(block::all_transforms.rows.begin(),
                                           block::all_transforms.rows.end());
    const auto mirror = static_cast<transform_kind>(rows.size());
    rows.push_back({.kind = mirror,
                    .name = "mirror",
                    .first_release = block::release::latest,
                    .lowest_level = 5,
                    .make_splitter = block::make_splitter<mirror_splitter>,
                    .restore = restore_mirror,
                    .coding = &block::effort::coding_bytes,
                    .min_saving = 0});
    const block::transform_table table{rows};
    block::encoder codec(table);
    const bytes half = text(5000);
    bytes original = half;
    original.insert(original.end(), half.rbegin(), half.rend());

    const auto mirrored = [&](view block, const block::settings& how) {
        return codec.encode(block, 0, how).transforms.bytes_with(mirror);
    };
    BOOST_TEST(mirrored(half, {.level = 5, .given = {}}) == 0U);
    BOOST_TEST(mirrored(original, {.level = 4, .given = {}}) == 0U);
    BOOST_TEST(mirrored(original, {.level = 5, .given = {}, .oldest_reader = block::release::v1_1}) == 0U);

    const block::encoded outcome = codec.encode(original, 0, {.level = 5, .given = {}});
    bytes payload(outcome.payload_size);
    codec.write(payload);
    bytes restored(original.size());
    block::decoder reader(table);
    BOOST_TEST(reader.decode(outcome.payload_form, payload, 0, 0, restored) == outcome.hash);
    BOOST_CHECK(restored == original);
    BOOST_TEST(reader.tally().bytes_with(mirror) == original.size());
    BOOST_CHECK(judge_payload(payload, original.size()).error == errc::unsupported);
}

// No sample of 4 KiB holds one of these values twice, or not often enough to show what the block gains.
BOOST_AUTO_TEST_CASE(values_from_a_pool_are_found) {
    struct pool {
        std::size_t value_size, values, percent;
    };
    for (const pool each : {pool{20, 8000, 70},
                            {8, 3000, 40},
                            {4, 200, 55},
                            {20, 92, 12},
                            {64, 1000, 35},
                            {5, 62, 24},
                            {5, 976, 47}}) {
        const bytes original = drawn_from_pool(default_block_size, each.value_size, each.values);
        BOOST_TEST(compress(original).size() < original.size() * each.percent / 100);
    }
}

// Each match is shorter than a new offset is worth, but all of them share one.
BOOST_AUTO_TEST_CASE(a_list_of_counters_is_matched) {
    bytes names;
    for (int number = 651; number < 3000; ++number)
        append(names, to_bytes("id-" + std::to_string(number) + ","));
    BOOST_TEST(compress(names).size() < names.size() / 9);
}

BOOST_AUTO_TEST_CASE(a_layout_that_two_samples_agree_on_is_one_candidate) {
    const bytes samples = walk(default_block_size, 4);
    const block::settings how{.level = 6, .given = {}};
    block::chooser choices(block::all_transforms);
    const auto found =
        choices.probe(kernels::active_kernel(),
                      {reinterpret_cast<const std::uint8_t*>(samples.data()), samples.size()}, how);
    const auto is_elements = [](const auto& each) { return each.row->kind == transform_kind::elements; };
    BOOST_TEST(std::ranges::count_if(found, is_elements) == 1);
}

// The optimal parse alone settles on prices that make this two thirds larger than level 7's.
BOOST_AUTO_TEST_CASE(the_optimal_parse_does_not_lose_to_the_lazy_one, *boost::unit_test::label("slow")) {
    bytes names;
    for (int number = 1712; names.size() < 200'000; ++number)
        append(names, to_bytes("/data/part-" + std::to_string(number) + "\n"));
    const std::size_t lazy = written_for(101, names, 7).size();
    for (const int level : {8, 9}) BOOST_TEST(written_for(101, names, level).size() <= lazy + lazy / 100);
}

BOOST_AUTO_TEST_CASE(older_readers_get_only_what_they_know) {
    bytes mixed = echoes(default_block_size);
    append(mixed, walk(default_block_size, 4));
    const auto outline = [](std::uint64_t release, view original) {
        const verdict found = judge_input(written_for(release, original, 5));
        BOOST_CHECK(std::ranges::equal(found.content, original));
        return found.blocks.at(0);
    };
    BOOST_TEST(!outline(0, mixed).segments.empty());
    BOOST_TEST(outline(101, mixed).transform <= 3U);
    BOOST_TEST(outline(100, mixed).transform <= 1U);

    const bytes brief = echoes(900);
    BOOST_TEST(has_standard_table(outline(0, brief)));
    BOOST_TEST(!has_standard_table(outline(101, brief)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
