// Who may read a new file, and what the command does with few rights of its own.
#include "sandbox.hpp"

#include <cerrno>

namespace hufflow::test {
namespace {

using boost::unit_test::precondition;

constexpr const char* has_lists = "setfacl -d -m u:54321:r .";

// Root passes every check of a mode unless it gives up its capabilities.
std::string without_privilege() {
    return is_root() ? "setpriv --bounding-set=-all --inh-caps=-all " : "";
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(rights, sandbox)

BOOST_AUTO_TEST_CASE(mode_and_times_are_carried_over) {
    succeeds(R"(chmod 451 data; touch -ad @1000000000.25 data; touch -md @1234567890.123456789 data
                umask 077; hufflow --rm data; hufflow -d --rm data.hfl; stat -c '%a %.2X %.9Y' data)",
             "451 1000000000.25 1234567890.123456789\n");
}

BOOST_AUTO_TEST_CASE(the_owner_is_carried_over, *boost::unit_test::precondition(is_root)) {
    succeeds("chown 12:34 data; chmod 6750 data; hufflow data; stat -c '%u:%g %a' data.hfl", "12:34 6750\n");
}

BOOST_AUTO_TEST_CASE(another_owner_or_group_gains_nothing) {
    succeeds("chmod 6764 data; ON_fchown=" + fail_with(EPERM) + "hooked data; stat -c %a data.hfl", "744\n");
}

BOOST_AUTO_TEST_CASE(piped_output_follows_the_umask) {
    succeeds("umask 027; cat data | hufflow -o a; umask 002; cat data | hufflow -o b; stat -c %a a b",
             "640\n664\n");
    succeeds("chmod 600 data; hufflow -o c < data; stat -c %a c", "600\n");
}

BOOST_AUTO_TEST_CASE(a_redirected_file_does_not_open_to_another_group, *precondition(is_root)) {
    succeeds("chmod 640 data; hufflow -o a < data; chgrp 34 data; hufflow -o b < data; stat -c %a a b",
             "640\n600\n");
}

BOOST_AUTO_TEST_CASE(piped_output_follows_the_default_list, *where_possible(has_lists)) {
    for (const std::string list : {"g::-,o::-", "u:54321:rwx,g::-,o::r", "g::rw,o::rw"}) {
        succeeds("rm -rf folder; mkdir folder; setfacl -d -m " + list + R"( folder
                 cat data | hufflow -o folder/ours; cat data > folder/shells
                 diff <(getfacl -c folder/ours) <(getfacl -c folder/shells); ls -A folder)",
                 "ours\nshells\n");
    }
}

BOOST_AUTO_TEST_SUITE(lists, *where_possible(has_lists) * precondition(is_linux_form))

BOOST_AUTO_TEST_CASE(the_list_of_the_source_lets_in_nobody_new) {
    succeeds("setfacl --set u::rw,u:54321:rw,g::-,o::- data");
    succeeds("hufflow data; diff <(getfacl -c data) <(getfacl -c data.hfl); stat -c %a data.hfl", "660\n");
    succeeds("umask 0; hufflow -o redirected < data; stat -c %a redirected", "600\n");
    warns("ON_fchown=" + fail_with(EPERM) + "hooked data -o regrouped", "cannot set the mode");
    succeeds("stat -c %a regrouped", "600\n");
}

BOOST_AUTO_TEST_CASE(the_list_of_the_folder_lets_in_nobody_new) {
    succeeds("chmod 640 data; setfacl -d -m u:54321:rwx .");
    succeeds("hufflow data; hufflow -d data.hfl -o copy; getfacl -c data.hfl copy",
             "user::rw-\ngroup::r--\nother::---\n\nuser::rw-\ngroup::r--\nother::---\n\n");
    succeeds("hufflow -o redirected < data; stat -c %a redirected", "600\n");
    warns("ON_fremovexattr=" + fail_with(EIO) + "hooked data -o stuck", "cannot set the mode");
    succeeds("stat -c %a stuck", "600\n");
    succeeds("setfacl -m u:12345:r data; hufflow -f data; diff <(getfacl -c data) <(getfacl -c data.hfl)");
}

BOOST_AUTO_TEST_CASE(an_unreadable_list_lets_in_nobody) {
    succeeds("setfacl --set u::rw,u:54321:rw,g::-,o::- data");
    for (const std::string call : {"1", "2"}) {
        const std::string failing = "umask 0; ON_fgetxattr='exit $(($1 == " + call + " ? 5 : 0))' ";
        warns(failing + "hooked -f data", "cannot set the mode");
        succeeds(failing + "hooked -fo redirected < data; stat -c %a data.hfl redirected", "600\n600\n");
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_CASE(rm_works_in_a_folder_that_cannot_be_read,
                     *where_possible(without_privilege() + "true")) {
    succeeds("as='" + without_privilege() + R"('
             for mode in 333 1333; do
                 mkdir box; cp data box; chmod $mode box
                 if $as ls box 2> /dev/null; then exit 9; fi
                 $as hufflow --rm box/data; (cd box; $as hufflow -d --rm data.hfl)
                 chmod 700 box; ls -A box; cmp data box/data; rm -r box
             done)",
             "data\ndata\n");
}

BOOST_AUTO_TEST_CASE(rm_keeps_the_input_if_such_a_folder_cannot_be_synced,
                     *where_possible(without_privilege() + "true") * precondition(is_linux_form)) {
    fails("mkdir -m 333 box; trap 'chmod 700 box' EXIT; export ON_syncfs=" + fail_with(EIO) +
              "\nLD_PRELOAD=$hooks/libhufflow_hooks.so " + without_privilege() + "hufflow --rm data -o box/a",
          "cannot sync the folder");
    holds("box data");
}

BOOST_AUTO_TEST_CASE(the_right_to_give_files_away_is_enough,
                     *precondition(is_root) * where_possible("setpriv --bounding-set=-all true")) {
    succeeds(R"(mkdir -m 1777 sticky; chown 56 sticky; chown 12:34 data; chmod 604 data; touch -d @5 data
                setpriv --bounding-set=-all,+chown --inh-caps=-all hufflow data -o sticky/packed
                ls -A sticky; stat -c '%u:%g %a %Y' sticky/packed)",
             "packed\n12:34 604 5\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
