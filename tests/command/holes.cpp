// Sparse files, restored and compressed.
#include "sandbox.hpp"

namespace hufflow::test {
namespace {

constexpr const char* keeps_holes = "truncate -s 1M file; test $(stat -c %b file) -lt 100";

/// `image` has 8 MiB, with holes at both ends and between three short pieces of data.
struct with_image : sandbox {
    with_image() {
        succeeds(R"(truncate -s 8M image
                    for at in 5000 2097150 6000001; do
                        dd if=data of=image oflag=seek_bytes seek=$at bs=9000 count=1 conv=notrunc status=none
                    done
                    cat image | hufflow > image.hfl)");
    }

    /// Checks that the script makes `out` a copy of the image, and returns the KiB that it takes on disk.
    [[nodiscard]] int space_after(const std::string& script) const {
        succeeds("rm -f out; " + script + "; cmp out image");
        return std::stoi(run("du -k out").out);
    }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(holes, with_image, *where_possible(keeps_holes))

BOOST_AUTO_TEST_CASE(a_new_file_gets_holes) {
    BOOST_TEST(space_after("hufflow -d image.hfl -o out") < 512);
    BOOST_TEST(space_after("hufflow -d < image.hfl > out") < 512);
    BOOST_TEST(
        space_after("(hufflow -d --range=0:5001 image.hfl; hufflow -d --range=5001: image.hfl) > out") < 512);
}

// The second writer runs once the first has found the file empty, and before it has written anything.
BOOST_AUTO_TEST_CASE(what_another_writer_has_put_further_on_stays) {
    succeeds(R"(export ON_write='test $1 != 1 ||
                    { dd bs=4M seek=1 count=0 conv=notrunc status=none; hufflow -d --range=4M: image.hfl; } 1<> out'
                hooked -d --range=0:4M image.hfl 1<> out; cmp out image
                rm out; cat image.hfl | hooked -d --range=0:4M 1<> out; cmp out image)");
}

BOOST_AUTO_TEST_CASE(zeros_reach_the_file_when_the_input_pauses) {
    succeeds(R"(: > out
                { cat image.hfl; timeout 20 sh -c 'until cmp -s out image; do sleep 0.01; done'; } | hufflow -d > out)");
}

BOOST_AUTO_TEST_CASE(every_other_output_gets_every_zero) {
    BOOST_TEST(space_after("hufflow -d --no-sparse image.hfl -o out") >=
               space_after("cp --sparse=never image out"));
    succeeds("hufflow -dc image.hfl | cmp - image");
    succeeds("echo first > out; hufflow -dc image.hfl >> out; (echo first; cat image) | cmp - out");
    succeeds(": > out; hufflow -dc image.hfl >> out; cmp out image");
    succeeds("cat data{,,,,,,,,} > out; hufflow -dc image.hfl 1<> out; cmp -n 8M out image; wc -c < out",
             "9000000\n");
}

BOOST_AUTO_TEST_CASE(a_lone_byte_among_zeros_is_kept) {
    bytes content(64 * 4096 + 1);
    for (const std::size_t at : {0, 2 * 4096 - 1, 4 * 4096, 7 * 4096 + 2000, 64 * 4096 - 1})
        content[at] = std::byte{1};
    put("lone", content);
    succeeds("hufflow lone; hufflow -d lone.hfl -o out; cmp out lone");
    succeeds(
        "(printf abc; hufflow -dc lone.hfl; printf z) > out; (printf abc; cat lone; printf z) | cmp - out");
}

BOOST_AUTO_TEST_CASE(zeros_before_a_failure_reach_the_file) {
    fails("head -c -1 image.hfl | hufflow -d > out", "truncated");
    succeeds("cmp out image");
    fails("ulimit -f 7000; hufflow -d image.hfl -o limited", "File too large");
    holds("data image image.hfl out");
}

BOOST_AUTO_TEST_CASE(holes_compress_as_their_zeros_do) {
    succeeds("hufflow -c image | cmp - image.hfl; hufflow --no-sparse -c image | cmp - image.hfl");
    succeeds("for flags in -T1 -T3; do hufflow $flags -c image | cmp - image.hfl; done");
    succeeds("diff <(hufflow --analyze < image) <(cat image | hufflow --analyze)");
    succeeds("(head -c 20000 > /dev/null; hufflow) < image | hufflow -d | cmp - image -i 0:20000");
    succeeds("truncate -s 1000001 empty; hufflow -c empty | hufflow -d | cmp - empty");
    succeeds("echo end >> empty; hufflow -c empty | hufflow -d | cmp - empty");
    succeeds("hufflow -dcf empty | cmp - empty");
    succeeds(
        "truncate -s 1M image.hfl; hufflow -c data >> image.hfl; hufflow -dc image.hfl | cmp - <(cat image "
        "data)");
}

BOOST_AUTO_TEST_CASE(holes_are_not_read, *boost::unit_test::precondition(is_linux_form)) {
    const auto reads = [&](const std::string& flags) {
        return std::stoi(run("ON_readv=echo hooked -f image " + flags + " | wc -l").out);
    };
    BOOST_TEST(reads("") < 10);
    BOOST_TEST(reads("--no-sparse") > 30);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
