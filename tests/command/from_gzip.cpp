// Reading gzip data, converting it, and the habits that gzip's users bring.
#include "sandbox.hpp"

#include <boost/test/unit_test.hpp>

#include <cerrno>

namespace hufflow::test {

BOOST_FIXTURE_TEST_SUITE(gzip_data, sandbox, *boost::unit_test::precondition(reads_gzip))

BOOST_AUTO_TEST_CASE(it_is_restored_and_tested) {
    succeeds("gzip -1 data; cp data.gz pack.tgz; hufflow -t data.gz; hufflow -d --rm data.gz pack.tgz");
    succeeds("cmp data $original; cmp pack.tar data; gzip -1 < data | hufflow -d | cmp - data");
    holds("data pack.tar");
    succeeds(
        "gzip -1 data; hufflow -d data; hufflow -d --range=70000:9 data.gz | cmp -n 9 - data -i 0:70000");
    fails("hufflow -t --max-size=999999 data.gz", "--max-size");
}

BOOST_AUTO_TEST_CASE(members_frames_and_padding_mix) {
    succeeds(R"((echo 1 | gzip; echo 2 | gzip; head -c 999 /dev/zero; echo 3 | hufflow; echo 4 | gzip
                 head -c 99999 /dev/zero) | hufflow -d)",
             "1\n2\n3\n4\n");
}

BOOST_AUTO_TEST_CASE(a_fault_leaves_the_old_file_and_no_new_one) {
    succeeds("gzip -1 < data > ../whole; rm data");
    const auto refused = [&](const std::string& content, const std::string& words) {
        succeeds('(' + content + ") > bad.gz");
        for (const std::string action : {"-t", "-d --rm", "--recompress --rm", "-d --range=0:1 -o part"})
            fails("hufflow bad.gz " + action, words);
        holds("bad.gz");
    };
    refused("head -c 50000 ../whole", "truncated data at byte 50000: the input ends inside a gzip member\n");
    refused("head -c -1 ../whole", "truncated");
    refused("head -c -8 ../whole; printf 1234; tail -c 4 ../whole", "a gzip member is damaged");
    refused("head -c -4 ../whole; printf 1234", "a gzip member is damaged");
    refused("cat ../whole; echo more", "neither padding nor a member");
}

BOOST_AUTO_TEST_CASE(dcf_and_recursion_leave_it_alone) {
    succeeds(
        "mkdir top; gzip -1 < data > top/a.gz; hufflow -dcf top/a.gz | cmp - top/a.gz; hufflow -dr top; ls "
        "top",
        "a.gz\n");
    succeeds("hufflow -dr -S .gz top; cmp top/a data");
}

BOOST_AUTO_TEST_CASE(an_archive_is_converted_with_its_modes_and_times) {
    succeeds(R"(mkdir -p top/deep; gzip -1 < data > top/a.gz; cp top/a.gz top/deep/b.tgz; echo plain > top/c
                hufflow -1 data -o top/d.hfl; chmod 640 top/{a.gz,d.hfl}; touch -d @1000 top/{a.gz,d.hfl}
                hufflow --recompress -r --rm top; find top -type f | sort; stat -c '%a %Y' top/{a,d}.hfl
                for name in top/{a,d,deep/b.tar}.hfl; do hufflow -c data | cmp - $name; done)",
             "top/a.hfl\ntop/c\ntop/d.hfl\ntop/deep/b.tar.hfl\n640 1000\n640 1000\n");
}

BOOST_AUTO_TEST_CASE(the_old_file_goes_last) {
    succeeds("gzip -1 data; hufflow --recompress data.gz; hufflow --recompress < data.gz | cmp - data.hfl");
    fails("hufflow --recompress --rm data.gz", "data.hfl already exists");
    fails("rm data.hfl; DAMAGE_MEMORY=1 hooked --recompress --rm data.gz", "would not restore");
    fails("ON_fsync=" + fail_with(EIO) + "hooked --recompress --rm data.gz", "cannot sync");
    holds("data.gz");
    succeeds("ON_fsync='stat -Lc %F $2' ON_unlink='echo $2' hooked --recompress --rm data.gz",
             "regular file\ndirectory\ndata.gz\n");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(gzip_habits, sandbox)

BOOST_AUTO_TEST_CASE(a_file_is_redone_in_place_or_left_as_it_was) {
    succeeds("hufflow -1 --rm data; cp data.hfl ../before");
    fails("hufflow --recompress -k data.hfl", "-k forbids");
    fails("hufflow --recompress -f data.hfl -o data.hfl", "is the same file");
    fails("ln -s data.hfl link.hfl; hufflow --recompress link.hfl", "not a regular file");
    fails("DAMAGE_MEMORY=1 hooked --recompress data.hfl", "would not restore");
    fails("ON_fsync=" + fail_with(EIO) + "hooked --recompress data.hfl", "cannot sync");
    succeeds("cmp data.hfl ../before");
    fails("ON_fsync='echo late | hufflow >> data.hfl' hooked --recompress data.hfl", "changed while");
    succeeds(
        "hufflow --recompress -2 --rm data.hfl; (cat $original; echo late) | hufflow -2 | cmp - data.hfl");
    holds("data.hfl link.hfl");
    fails("hufflow --recompress $original", "not hufflow data");
}

BOOST_AUTO_TEST_CASE(the_environment_gives_defaults) {
    succeeds("HUFFLOW_LEVEL=2 hufflow -c data | cmp - <(hufflow -2c data)");
    succeeds("HUFFLOW_LEVEL=7 hufflow <<< text | cmp - <(hufflow -7 <<< text)");
    succeeds("HUFFLOW_LEVEL=2 hufflow -1c data | cmp - <(HUFFLOW_LEVEL= hufflow -1c data)");
    const std::string most_threads = "ON_write='ls /proc/$PPID/task | wc -l' hooked -f data ";
    succeeds("HUFFLOW_THREADS=1 " + most_threads + "| sort -u", "1\n");
    // A thread starts only when blocks wait for one, so these are many and slow.
    succeeds("HUFFLOW_THREADS=3 " + most_threads +
             "-8 --block-size=64K | awk '$1 >= 3' | grep -c . > /dev/null");
    succeeds("HUFFLOW_THREADS=3 " + most_threads + "-T1 | sort -u", "1\n");
    for (const std::string value : {"0", "10", "-4", "fast"})
        warns("HUFFLOW_LEVEL=" + value + " hufflow -c data | cmp - data.hfl",
              '\'' + value + "' of HUFFLOW_LEVEL");
    warns("HUFFLOW_THREADS=257 hufflow -t data.hfl", "'257' of HUFFLOW_THREADS");
    succeeds("HUFFLOW_THREADS=many hufflow --silent -t data.hfl");
}

BOOST_AUTO_TEST_CASE(the_suffix_may_be_left_out) {
    succeeds(
        "hufflow -N --rm data; hufflow -t data; hufflow -l data | grep -c data.hfl; hufflow -d --name data",
        "1\n");
    fails("hufflow -d data", "data: not hufflow data");
    fails("hufflow -d absent", "absent: cannot open");
    fails("rm data; hufflow data", "data: cannot open");
}

BOOST_AUTO_TEST_CASE(rsyncable_output_is_the_same_from_any_source_and_knows_its_end) {
    succeeds(R"(truncate -s 3M data; hufflow --rsyncable --rm data; hufflow -dk data.hfl
                dd bs=999 status=none < data | hufflow --rsyncable -T3 | cmp - data.hfl
                hufflow -d --range=900K:200K data.hfl | cmp -n 200K - data -i 0:900K)");
    for (const std::string reader : {"-t", "-dcf > ../out", "-l"})
        fails("head -c -24 data.hfl > cut; hufflow cut " + reader, "ends inside a series");
    fails("hufflow -c --rsyncable --compat=1.1 data", "needs release 1.2");
    fails("hufflow --rsyncable --flush-timeout=5", "cannot be used with");
}

BOOST_AUTO_TEST_CASE(synchronous_syncs) {
    const std::string logged = "ON_fsync='stat -Lc %F $2 >> ../synced' hooked ";
    succeeds(logged + "--synchronous data; " + logged + "--synchronous -dc data.hfl > copy; " + logged +
                 "--synchronous -c data | cmp - data.hfl; " + logged + "-f data; cat ../synced",
             "regular file\ndirectory\nregular file\n");
}

BOOST_AUTO_TEST_CASE(dcf_copies_what_follows_the_frames) {
    succeeds(R"(hufflow data
                for tail in 'plain' 'x' '\0\0\0text\0' '\217HF!' '\037\213\010'; do
                    printf "$tail" > tail; cat data.hfl data.hfl tail | hufflow -dcf | cmp - <(cat data data tail)
                done
                (head -c 70000 /dev/zero; cat data) > tail; cat data.hfl tail | hufflow -dcf | cmp - <(cat data tail)
                (cat data.hfl; head -c 999 /dev/zero) | hufflow -dcf | cmp - data)");
    fails("(cat data.hfl; head -c 2 data.hfl) | hufflow -dcf > out", "truncated");
    fails("(cat data.hfl; echo plain) | hufflow -dc > out", "neither padding nor a frame");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
