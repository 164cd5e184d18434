// The recipes of docs/moving-from-gzip.md, taken from that page and run with the real programs.
#include "sandbox.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

/// `recipe NAME` prints the code block that is marked with that name.
std::string with_recipes(const std::string& script) {
    return R"(recipe() {
                  sed -n "/^<!-- recipe: $1 -->/,/^$/p" "$source/docs/moving-from-gzip.md" | grep -v '^\(<!--\|```\)'
              }
              PATH=$PATH:/usr/sbin
              )" +
           script;
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(recipes, sandbox, *boost::unit_test::precondition(reads_gzip))

BOOST_AUTO_TEST_CASE(converting_an_archive) {
    succeeds(with_recipes(R"(mkdir -p archive/2020; gzip -1 < data > archive/2020/a.gz
                             source <(recipe convert); find archive -type f; hufflow -dc archive/2020/a | cmp - data)"),
             "archive/2020/a.hfl\n");
}

BOOST_AUTO_TEST_CASE(logrotate) {
    succeeds(with_recipes(R"(
        rotate() { echo "timeout $1" > app.log; logrotate --force --state ../state ../config; }
        configure() { (echo "\"$PWD/app.log\" {"; echo rotate 3; echo create; cat; echo '}') > ../config; }
        echo compress | configure; rotate 1; rotate 2
        recipe logrotate | sed "s|/usr/bin/|$1/|" | configure
        source <(recipe rotated)
        rotate 3; rotate 4; echo app.log*; hufflow -l app.log.?.hfl > /dev/null; hflcat app.log*)"),
             "timeout 2\ntimeout 1\napp.log app.log.1.hfl app.log.2.hfl app.log.3.hfl\ntimeout 4\ntimeout "
             "3\ntimeout 2\n");
}

BOOST_AUTO_TEST_CASE(tar) {
    succeeds(with_recipes(R"(echo content > old; tar -czf old.tar.gz old; rm old; seq 50000 > data
                             source <(recipe tar); cat old
                             hufflow -dc data.tar.hfl | hufflow -7 | cmp - smaller.tar.hfl
                             tar -I hufflow -xOf smaller.tar.hfl | cmp - data)"),
             "content\n");
}

BOOST_AUTO_TEST_CASE(less) {
    succeeds(with_recipes(R"(echo 1 > a; echo 2 | gzip > b.gz; echo 3 | hufflow > c.hfl
                             source <(recipe less); less a b.gz c.hfl; less < c.hfl)"),
             "1\n2\n3\n3\n");
}

BOOST_AUTO_TEST_CASE(rsync, *boost::unit_test::label("slow")) {
    put("dump.sql", echoes(64'000'000));
    succeeds(with_recipes(R"(mkdir ../backup; backup=../backup/; source <(recipe rsync) > /dev/null
                             touch -d @0 ../backup/*
                             (head -c 5000 dump.sql; printf %0100d 0; tail -c +5001 dump.sql) > next; mv next dump.sql
                             sent=$(source <(recipe rsync) | tr -d , | awk '/^Total bytes sent/ { print $4 }')
                             size=$(wc -c < dump.sql.hfl)
                             test $((100 * sent)) -lt $((2 * size))
                             test $((100 * size)) -le $((103 * $(hufflow -c dump.sql | wc -c)))
                             hufflow -dc ../backup/dump.sql.hfl | cmp - dump.sql)"));
}

BOOST_AUTO_TEST_CASE(file_and_the_mime_database) {
    succeeds(with_recipes(R"(export HOME=$PWD XDG_DATA_HOME=$PWD/share; prefix=$PWD; unset MAGIC
                             install -Dt share/hufflow "$source/tools/file_types/magic"
                             install -Dt share/mime/packages "$source/tools/file_types/hufflow.xml"
                             source <(recipe file); hufflow data -o packed
                             file -b packed 2> /dev/null; file -b --mime-type packed 2> /dev/null
                             grep -c 'application/x-hufflow:\*.hfl' share/mime/globs2
                             grep -acF $(head -c 4 packed) share/mime/magic)"),
             "hufflow compressed data, version 1\napplication/x-hufflow\n1\n1\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
