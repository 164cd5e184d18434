// The benchmark's parts: verification, sampling, arithmetic and text.
#include "codecs/peers.hpp"
#include "common/sizes.hpp"
#include "common/status_line.hpp"
#include "measuring/measure.hpp"
#include "measuring/plan.hpp"
#include "measuring/results.hpp"
#include "reports/report.hpp"
#include "support/samples.hpp"
#include "text.hpp"

#include <boost/test/unit_test.hpp>

#include <sstream>

#include <algorithm>
#include <random>
#include <stdexcept>
#include <thread>

namespace hufflow::bench {
namespace {

enum class fault { none, writes_nothing, restores_nothing, skips_last_byte, wrong_size, sleeps };

/// Copies its input, and logs its turns.
class copier final : public codec {
public:
    copier(fault flaw, char name, std::string& turns) : flaw_(flaw), name_(name), turns_(turns) {}

    void activate() override { turns_ += name_; }
    std::size_t bound(std::size_t size) override { return size; }

    std::size_t compress(byte_view in, byte_span out) override {
        if (flaw_ == fault::sleeps) std::this_thread::sleep_for(std::chrono::milliseconds(40));
        if (flaw_ != fault::writes_nothing) std::ranges::copy(in, out.begin());
        return in.size();
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        const std::size_t count = in.size() - (flaw_ == fault::skips_last_byte ? 1 : 0);
        if (flaw_ != fault::restores_nothing) std::ranges::copy(in.first(count), out.begin());
        return in.size() - (flaw_ == fault::wrong_size ? 1 : 0);
    }

private:
    fault flaw_;
    char name_;
    std::string& turns_;
};

/// Measures a sound codec, 'a', and one with `flaw`, 'b'. Returns the order in which they ran.
std::string race(fault flaw) {
    std::string turns;
    std::vector<contender> pair;
    pair.push_back({{.name = "sound"}, std::make_unique<copier>(fault::none, 'a', turns)});
    pair.push_back({{.name = "flawed"}, std::make_unique<copier>(flaw, 'b', turns)});
    const test::bytes data = test::text(3000);
    measure(pair, cut_pieces(data, {.message_size = 1000}), 3, [] {});
    return turns;
}

entry result(const char* name, double size_fraction, double compress, double decompress,
             unsigned threads = 1) {
    return {{.name = name, .threads = threads}, {100, 10, size_fraction, {compress, 0}, {decompress, 0}}};
}

boost::unit_test::precondition needs_peer(const std::string& name) {
    return boost::unit_test::precondition(
        [name](boost::unit_test::test_unit_id) { return find_peer(name).has_value(); });
}

}  // namespace

BOOST_AUTO_TEST_CASE(codecs_take_turns) {
    BOOST_TEST(race(fault::none) == "ababab");
}

BOOST_AUTO_TEST_CASE(a_bad_round_trip_fails_even_after_a_good_one_in_the_same_buffers) {
    for (const fault flaw :
         {fault::writes_nothing, fault::restores_nothing, fault::skips_last_byte, fault::wrong_size}) {
        BOOST_CHECK_EXCEPTION(race(flaw), std::runtime_error, [](const std::exception& failure) {
            return std::string_view(failure.what()).starts_with("flawed: the round trip changed");
        });
    }
}

BOOST_AUTO_TEST_CASE(every_codec_restores_awkward_data) {
    const auto contests =
        plan_contests({.modes = {"oneshot", "filters"}, .kernels = {"scalar"}, .peers = peer_names()});
    constexpr std::size_t past_a_huff0_block = (128 << 10) + 1;
    for (const std::size_t size : {std::size_t{1}, std::size_t{255}, std::size_t{256}, past_a_huff0_block}) {
        for (const test::bytes& data : {test::bytes(size), test::noise(size), test::text(size)}) {
            for (const auto& [work, contenders] : contests) {
                if (work.write_size == 1 && size == past_a_huff0_block) continue;
                for (const measurement& each : measure(contenders, {data}, 1, [] {})) {
                    BOOST_TEST(each.original_size == size);
                    BOOST_TEST(each.compressed_size > 0U);
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(a_peer_is_named_with_any_of_its_levels) {
    BOOST_TEST(find_peer("zlib:9").value().level == 9);
    BOOST_TEST(find_peer("zlib-2").value().level == 2);
    BOOST_TEST(find_peer("zlib").value().level == 6);
    BOOST_TEST(find_peer("zlib-huff").value().family->name == "zlib-huff");
    for (const char* bad : {"zlib:0", "zlib:10", "zlib:", "zlib:1x", "zlib1", "zlib-huff:1", ""})
        BOOST_TEST(!find_peer(bad), bad);
}

BOOST_AUTO_TEST_CASE(the_level_reaches_every_peer) {
    const test::bytes vocabulary = test::noise(4000);
    test::bytes data;
    for (std::mt19937 random(1); data.size() < 30'000;) {
        const auto word = byte_view(vocabulary).subspan(random() % 300 * 12, 4 + random() % 9);
        data.insert(data.end(), word.begin(), word.end());
    }
    for (const std::string& name : peer_names()) {
        const auto found = find_peer(name);
        if (!found || !found->family->levels) continue;
        std::vector<contender> ends;
        ends.push_back(found->family->make(found->family->levels->least));
        ends.push_back(found->family->make(std::min(found->family->levels->most, 6)));
        const auto figures = measure(ends, {data}, 1, [] {});
        BOOST_TEST(figures[1].compressed_size < figures[0].compressed_size, name);
    }
}

BOOST_AUTO_TEST_CASE(waiting_counts_on_the_clock_but_not_as_cpu_time) {
    std::string turns;
    std::vector<contender> one;
    one.push_back({{}, std::make_unique<copier>(fault::sleeps, 'a', turns)});
    const test::bytes data(100'000);
    const speed by_wall = measure(one, {data}, 3, [] {}).front().compress;
    BOOST_TEST(by_wall.per_cpu_second > 2 * by_wall.best);
    const speed by_cpu = measure(
                             one, {data}, 1, [] {}, timer::cpu)
                             .front()
                             .compress;
    BOOST_TEST(by_cpu.per_cpu_second == by_cpu.best);
}

BOOST_AUTO_TEST_CASE(blosc_is_given_blocks_as_large_as_ours, *needs_peer("blosc-zstd")) {
    const auto contests = plan_contests({.kernels = {"scalar"}, .peers = {"blosc-zstd"}, .levels = {1}});
    // No repeat lies within a block of the size that Blosc would choose.
    const test::bytes part = test::noise(64 << 10);
    test::bytes data;
    for (int copy = 0; copy < 4; ++copy) data.insert(data.end(), part.begin(), part.end());
    std::vector<std::byte> out(2 * data.size());
    BOOST_TEST(contests.at(0).contenders.back().coder->compress(data, out) < data.size() / 2);
}

BOOST_AUTO_TEST_CASE(blosc_is_given_the_width_of_the_elements, *needs_peer("blosc-lz4")) {
    const auto contests = plan_contests({.kernels = {"scalar"}, .peers = {"blosc-lz4"}, .levels = {1}});
    // Three bytes of each element hardly change, which lz4 sees only after the right shuffle.
    const test::bytes data = test::walk(20'000, 5);
    BOOST_TEST(measure(contests.at(0).contenders, {data}, 1, [] {}).back().size_fraction < 0.35);
}

BOOST_AUTO_TEST_CASE(messages_are_spread_over_the_file) {
    const test::bytes file(1'000'000);
    const auto messages = cut_pieces(file, {.message_size = 100});
    BOOST_TEST_REQUIRE(messages.size() == 500U);
    BOOST_TEST(messages.back().size() == 100U);
    BOOST_TEST(messages.back().data() - file.data() == 998'000);
    BOOST_TEST(cut_pieces(file, {.message_size = 1'000'000}).size() == 1U);
    BOOST_TEST(cut_pieces(file, {.message_size = 1'000'001}).empty());
    BOOST_TEST(cut_pieces({}, {}).empty());
}

BOOST_AUTO_TEST_CASE(speed_is_of_the_best_run_and_spread_of_the_median, *boost::unit_test::tolerance(1e-9)) {
    BOOST_TEST(speed_of(6'000'000, {4, 100, 3}).best == 2.0);
    BOOST_TEST(speed_of(6'000'000, {4, 100, 3}).spread == 0.25);
    BOOST_TEST(speed_of(6'000'000, {1, 3}).spread == 0.5);
}

BOOST_AUTO_TEST_CASE(means_are_geometric_and_by_folder, *boost::unit_test::tolerance(1e-9)) {
    const auto all =
        with_means({{{}, "a", "1", 1, {result("x", 0.1, 100, 1000), result(huff0_name, 1, 10, 10)}},
                    {{}, "b", "2", 1, {result("x", 1, 7, 7), result(huff0_name, 1, 7, 7)}},
                    {{}, "a", "3", 1, {result("x", 0.4, 400, 9000), result(huff0_name, 1, 40, 10)}}});
    BOOST_TEST_REQUIRE(all.size() == 6U);
    BOOST_TEST(all.back().is_overall());
    BOOST_TEST(all.back().file_count == 3U);
    const outcome& mean = all[2];
    BOOST_TEST(!mean.file);
    BOOST_TEST(mean.folder == "a");
    BOOST_TEST(mean.file_count == 2U);
    BOOST_TEST(mean.entries[0].figures.original_size == 200U);
    BOOST_TEST(mean.entries[0].figures.size_fraction == 0.2);
    BOOST_TEST(mean.entries[0].figures.compress.best == 200.0);

    BOOST_TEST(speedup_over_peer(mean.entries[0], mean, huff0_name).value().compress == 10.0);
    BOOST_TEST(speedup_over_peer(mean.entries[0], mean, huff0_name).value().decompress == 300.0);
    BOOST_TEST(!speedup_over_peer(mean.entries[0], mean, zlib_huffman_name));
}

BOOST_AUTO_TEST_CASE(a_summary_names_each_kind_and_takes_ratios_file_by_file) {
    const auto file = [](std::size_t original, std::size_t packed, double speed, double speed_of_peer) {
        entry ours =
            result("x", static_cast<double>(packed) / static_cast<double>(original), speed, 2 * speed);
        ours.figures.original_size = original;
        ours.figures.compressed_size = packed;
        return outcome{{}, "a|b", "name", 1, {ours, result("peer", 0.5, speed_of_peer, 100)}};
    };
    const report results{
        .host = {},
        .size_baseline = "peer",
        .speed_baseline = "peer",
        .outcomes = with_means({file(100, 1, 100, 10), file(100, 10, 200, 400), file(800, 640, 900, 300)})};
    std::ostringstream out;
    write_markdown(results, out);
    const std::string table = out.str().substr(out.str().find("\n|"));
    BOOST_TEST(table ==
               "\n| a\\|b, 3 files | Size | Size, geometric mean | Size, total bytes | Size x peer "
               "| Compress, MB/s | x peer | Decompress, MB/s | x peer |\n"
               "|---|--:|--:|--:|--:|--:|--:|--:|--:|\n"
               "| x | 10.0% (1.0%-80.0%) | 9.3% | 65.1% | 0.20 (0.02-1.60) "
               "| 200 | 3.00 (0.50-10.0) | 400 | 4.00 (2.00-18.0) |\n"
               "| peer | 50.0% (50.0%-50.0%) | 50.0% | 10.0% | 1 | 300 | 1 | 100 | 1 |\n");
}

BOOST_AUTO_TEST_CASE(a_codec_is_compared_only_with_its_own_kind) {
    outcome file{
        {}, "a", "1", 1, {result("x", 1, 8, 8), result(huff0_name, 1, 4, 4), result("zstd -1", 1, 2, 2)}};
    file.entries[2].id.finds_matches = true;
    BOOST_TEST(speedup_over_peer(file.entries[0], file, huff0_name).value().compress == 2.0);
    BOOST_TEST(!speedup_over_peer(file.entries[0], file, "zstd -1"));
    file.entries[0].id.finds_matches = true;
    BOOST_TEST(!speedup_over_peer(file.entries[0], file, huff0_name));
    BOOST_TEST(speedup_over_peer(file.entries[0], file, "zstd -1").value().compress == 4.0);
}

BOOST_AUTO_TEST_CASE(threads_are_compared_with_the_same_codec_on_one) {
    const outcome file{
        {}, "a", "1", 1, {result("y", 1, 1, 1), result("x", 1, 10, 20), result("x", 1, 15, 40, 2)}};
    BOOST_TEST(!speedup_over_one_thread(file.entries[1], file));
    BOOST_TEST(speedup_over_one_thread(file.entries[2], file).value().compress == 1.5);
    BOOST_TEST(speedup_over_one_thread(file.entries[2], file).value().decompress == 2.0);
}

BOOST_AUTO_TEST_CASE(sizes_are_read_and_written) {
    BOOST_TEST(parse_size("100").value() == 100U);
    BOOST_TEST(parse_size("64k").value() == 65536U);
    BOOST_TEST(parse_size("1G").value() == 1U << 30);
    for (const char* bad : {"", "K", "-1", "1.5M", "1KK", "17179869184G"}) BOOST_TEST(!parse_size(bad), bad);
    BOOST_TEST(size_text(1025) == "1025 B");
    BOOST_TEST(size_text(4 << 20) == "4 MiB");
}

BOOST_AUTO_TEST_CASE(a_status_line_is_cut_between_characters_and_erased) {
    const std::string start(status_line::width() - 1, 'a');
    std::ostringstream terminal;
    status_line(terminal, true).draw(start + "雪");
    BOOST_TEST(terminal.str() == '\r' + start + '\r' + std::string(start.size(), ' ') + '\r');
}

BOOST_AUTO_TEST_CASE(names_are_made_printable) {
    BOOST_TEST(printable("naïve 雪 🙂") == "naïve 雪 🙂");
    BOOST_TEST(printable("a\n\x1b\\") == R"(a\x0a\x1b\)");
    // A C1 control, an overlong form, a surrogate, and a character that is cut short.
    BOOST_TEST(printable("\xc2\x9b \xc0\xaf \xed\xa0\x80 \xe9\x9b") ==
               R"(\xc2\x9b \xc0\xaf \xed\xa0\x80 \xe9\x9b)");
}

}  // namespace hufflow::bench
