// Whatever goes wrong, no data is lost and no debris is left.
#include "sandbox.hpp"

#include <boost/test/unit_test.hpp>

#include <array>
#include <cerrno>
#include <csignal>

namespace hufflow::test {
namespace {

// Each stands for a file system that lacks more: nameless files, then exclusive renames, then links.
const std::string with_named_files = "export ON_access=" + fail_with(ENOENT);
const std::string with_plain_renames = with_named_files + "ON_renameat2=" + fail_with(EINVAL);
const std::string without_links = with_plain_renames + "ON_linkat=" + fail_with(EPERM);
const std::array<std::string, 2> kinds_of_staging{"", with_named_files + '\n'};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(safety, sandbox)

BOOST_AUTO_TEST_CASE(the_output_is_never_the_input) {
    succeeds("ln -s data link; ln data twin; ln -s . here; ln data data.hfl; ln -s /dev/stdout out");
    for (const std::string arguments :
         {"data", "data -o data", "data -o here/./data", "data -o link", "link -o data", "data -o twin",
          "-o data < data", "-c data >> data", "< data 1<> data", "data -o out >> data"}) {
        fails("hufflow -f --rm " + arguments, "is the same file as");
    }
    fails("hufflow data -o packed; hufflow -df packed -o packed", "is the same file as");
    succeeds("cmp data $original; test -L link; hufflow -t packed");
}

BOOST_AUTO_TEST_CASE(nothing_is_replaced_without_force) {
    fails("echo old > data.hfl; hufflow --rm data", "data.hfl already exists; use -f");
    fails("ln -s nowhere dangling; hufflow data -o dangling", "already exists");
    fails("mkdir folder; hufflow -f data -o folder", "is a directory");
    fails("hufflow data -o missing/out", "cannot create missing/out");
    succeeds("cat data.hfl", "old\n");
    succeeds("ln -s data.hfl link; hufflow -f data -o link; hufflow -t link; cat data.hfl", "old\n");
    succeeds("hufflow -f data; hufflow -dc data.hfl | cmp - data");
    holds("dangling data data.hfl folder link");
}

BOOST_AUTO_TEST_CASE(a_file_that_appears_meanwhile_is_not_replaced) {
    for (const std::string& file_system :
         {std::string(), with_named_files, with_plain_renames, without_links}) {
        fails(file_system + "\nON_write='echo rival > data.hfl' hooked --rm data", "already exists");
        succeeds("cat data.hfl; rm data.hfl", "rival\n");
        succeeds(file_system + "\nhooked data; hufflow -dc data.hfl | cmp - data; rm data.hfl");
        holds("data");
    }
}

BOOST_AUTO_TEST_CASE(a_failed_forced_run_leaves_the_old_target) {
    fails("hufflow -c data > whole; head -c -1 whole > old.hfl; echo old > old; hufflow -df old.hfl",
          "truncated");
    succeeds("cat old", "old\n");
    holds("data old old.hfl whole");
}

BOOST_AUTO_TEST_CASE(rm_needs_a_whole_new_file) {
    warns("hufflow --rm -c data > data.hfl", "data: warning: kept");
    warns("hufflow --rm -dc data.hfl > /dev/null", "data.hfl: warning: kept");
    warns("mkfifo ../fifo; cat ../fifo > /dev/null & hufflow --rm data -o ../fifo", "data: warning: kept");
    succeeds("hufflow --rm -t data.hfl; hufflow --rm -l data.hfl > /dev/null");
    succeeds("hufflow --rm --analyze data > /dev/null; hufflow --rm -d --range=0:5 data.hfl -o part");
    succeeds("echo dash > ./-; hufflow --rm - -o piped < ./-");
    holds("- data data.hfl part piped");
}

BOOST_AUTO_TEST_CASE(rm_needs_an_output_that_restores) {
    fails("DAMAGE_MEMORY=1 hooked --rm data", "data: kept, as its output would not restore: corrupt");
    holds("data");
}

BOOST_AUTO_TEST_CASE(rm_removes_only_regular_files) {
    warns("ln -s data link; hufflow --rm link", "removes only regular files");
    warns("mkfifo fifo; cat data > fifo & hufflow --rm fifo", "removes only regular files");
    holds("data fifo fifo.hfl link link.hfl");
}

BOOST_AUTO_TEST_CASE(undecoded_input_is_an_error_and_is_kept) {
    succeeds("hufflow --rm data; mv data.hfl whole");
    fails("(cat whole; echo more) > data.hfl; hufflow -d --rm data.hfl", "data.hfl: ");
    fails("(cat whole; head -c 9000 /dev/zero; echo more) > data.hfl; hufflow -d --rm data.hfl",
          "data.hfl: ");
    fails("(cat whole; head -c 9000 whole) > data.hfl; hufflow -d --rm data.hfl", "truncated");
    holds("data.hfl whole");
}

BOOST_AUTO_TEST_CASE(empty_input_is_not_valid) {
    for (const std::string arguments : {"-d", "-t", "-l", "-d --rm empty.hfl", "-d --range=0:0 empty.hfl"}) {
        fails(": > empty.hfl; hufflow " + arguments, "it is empty");
    }
    holds("data empty.hfl");
}

BOOST_AUTO_TEST_CASE(file_and_folder_are_synced_before_the_source_goes) {
    succeeds(R"(mkdir out
                export ON_fsync='echo sync $(stat -Lc %F $2), named: $(ls $2/ out/ 2> /dev/null | grep hfl | uniq)'
                export ON_unlink='echo remove $2'
                hooked --rm data -o out/data.hfl)",
             "sync regular file, named:\nsync directory, named: data.hfl\nremove data\n");
}

BOOST_AUTO_TEST_CASE(a_failed_sync_or_removal_is_an_error) {
    fails("ON_fsync=" + fail_with(EIO) + "hooked --rm data", "cannot sync data.hfl");
    holds("data");
    fails("ON_fsync='test -f $2 || exit 5' hooked --rm data", "cannot sync the folder");
    fails("ON_unlink=" + fail_with(EACCES) + "hooked -f --rm data", "data: cannot remove");
    holds("data data.hfl");
}

BOOST_AUTO_TEST_CASE(the_output_is_private_until_it_is_whole) {
    for (const std::string& staging : kinds_of_staging) {
        succeeds(staging + "umask 0; ON_write='stat -Lc %a $2; ls' hooked data | sort -u; rm data.hfl",
                 "600\ndata\n");
    }
}

BOOST_AUTO_TEST_CASE(devices_and_fifos_are_written_to_and_not_altered) {
    succeeds(R"(mkfifo -m 622 fifo; chmod 400 data
                for force in '' -f; do hufflow $force data -o fifo & hufflow -dc fifo | cmp - data; wait $!; done
                stat -c '%F %a' fifo)",
             "fifo 622\n");
    succeeds("ln -s /dev/stdout out; hufflow -f data -o out > packed; test -L out; hufflow -t packed");
    fails("mkfifo data.hfl; hufflow data", "already exists");

    // A terminal is a device that any user can have, and that nothing else depends on.
    const outcome result = run_on_terminal(R"(device=$(tty); before=$(stat -c '%F %a %i' $device)
                                              echo text > small; chmod 400 small; hufflow small
                                              hufflow -df small.hfl -o $device
                                              [[ $(stat -c '%F %a %i' $device) == "$before" ]])");
    BOOST_TEST(result.status == 0);
    BOOST_TEST(result.out == "text\r\n");
}

BOOST_AUTO_TEST_CASE(a_path_to_an_open_descriptor_is_written_through) {
    succeeds("hufflow data; ln -s /dev/fd/7 link; echo first > joined");
    for (const std::string path : {"/dev/fd/7", "/dev/fd/7 -f", "/proc/self/fd/7", "link -f"}) {
        succeeds("hufflow data -o " + path + " 7> packed; cmp packed data.hfl; test -L link");
    }
    succeeds("hufflow -d data.hfl -o /dev/fd/7 7>> joined; (echo first; cat data) | cmp - joined");
    fails("hufflow -f data -o /dev/fd/7 7>> data", "is the same file as");
    fails("echo old > 7; hufflow data -o 7 7>> 7", "already exists");
}

BOOST_AUTO_TEST_CASE(a_link_in_the_place_of_the_output_is_not_followed) {
    succeeds(R"(mkdir folder; hufflow data -o folder/data.hfl; mkfifo fifo; ln -s ../fifo folder/data
                timeout 20 hufflow -drf folder; test ! -L folder/data; cmp data folder/data; test -p fifo)");
}

BOOST_AUTO_TEST_CASE(a_full_disk_leaves_the_source_and_no_output) {
    for (const std::string& staging : kinds_of_staging) {
        fails(staging + "ON_write='exit $(($1 > 1 ? 28 : 0))' hooked --rm data", "No space left on device");
        fails(staging + "ulimit -f 100; hooked --rm data", "cannot write to data.hfl: File too large");
        holds("data");
    }
}

BOOST_AUTO_TEST_CASE(a_read_error_is_not_the_end) {
    const std::string failing = "export ON_readv='exit $(($1 > 3 ? 5 : 0))'; ";
    fails(failing + "hooked --rm data", "cannot read: Input/output error");
    holds("data");
    fails(failing + "hooked -cT1 data > partial", "cannot read");
    fails("hufflow -t partial", "truncated");
    fails(failing + "hufflow data; hooked -t data.hfl", "cannot read");
}

BOOST_AUTO_TEST_CASE(signals_leave_no_debris) {
    for (const std::string& staging : kinds_of_staging) {
        for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU}) {
            const std::string hook = "ON_write='test $1 != 2 || kill -" + std::to_string(signal) + " $PPID' ";
            BOOST_TEST(run(staging + hook + "hooked --rm data").status == 128 + signal);
            holds("data");
        }
    }
    succeeds("trap '' HUP; ON_write='kill -HUP $PPID' hooked data; hufflow -t data.hfl");
}

BOOST_AUTO_TEST_CASE(sigkill_leaves_nothing_under_the_final_name) {
    for (const std::string& staging : kinds_of_staging) {
        BOOST_TEST(run(staging + "ON_write='test $1 != 2 || kill -9 $PPID' hooked --rm data").status == 137);
        succeeds("ls; cmp data $original", "data\n");
    }
}

BOOST_AUTO_TEST_CASE(a_file_that_changes_is_kept) {
    warns("ON_readv='test $1 != 2 || echo more >> data' hooked --rm data", "changed while it was being read");
    succeeds("hufflow -dc data.hfl | cmp - data");
    warns("ON_fsync='echo late >> data' hooked -f --rm data", "changed while");
    warns("touch -d @0 data; ON_fsync='printf x 1<> data' hooked -f --rm data", "changed while");
    warns("touch -d @0 data; ON_fsync='sleep .02; printf y 1<> data; touch -d @0 data' hooked -f --rm data",
          "changed while");
    warns("ON_readv='test $1 != 2 || : > data' hooked -f --rm data", "changed while");
    succeeds("hufflow -t data.hfl");
    warns("ON_fsync='echo new > next; mv next data' hooked -f --rm data", "kept");
    succeeds("mkdir a b; cp data a; cp data b");
    warns("ON_fsync='test $1 != 1 || { mv a old; mv b a; }' hooked --rm a/data",
          "another file took its name");
    succeeds("cat data a/data old/data", "new\nnew\nnew\n");
}

BOOST_AUTO_TEST_CASE(no_question_eats_piped_data) {
    succeeds("echo old > out; echo yes | { hufflow data -o out 2> /dev/null || cat - out; }", "yes\nold\n");
    fails("hufflow -o out <<< yes", "already exists");
}

// The node is a second name for the source of random bytes, which stands for a device of an unknown kind.
BOOST_AUTO_TEST_CASE(a_character_device_may_be_a_disk_on_other_systems,
                     *where_possible("mknod node c 1 9 && head -c 1 node") *
                         boost::unit_test::precondition([](auto) { return !is_linux_form(); })) {
    succeeds("mknod disk c 1 9; mknod alias c 1 9");
    fails("hufflow data -o disk", "use -f");
    fails("hufflow -f disk -o alias", "is the same file as");
    succeeds("hufflow data -o /dev/null; echo text | hufflow > text.hfl");
    BOOST_TEST(run_on_terminal("hufflow -d text.hfl -o $(tty)").out == "text\r\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
