// Decodes the files in short_data/, as README.md describes them.
#include "block/agreement.hpp"
#include "support/conversation.hpp"

#include <boost/test/unit_test.hpp>

#include <fstream>
#include <sstream>

namespace hufflow::test {
namespace {

bytes frozen_short_data(const std::string& name) {
    std::ostringstream contents;
    contents << std::ifstream(HUFFLOW_FROZEN_FOLDER "/short_data/" + name, std::ios::binary).rdbuf();
    return to_bytes(contents.str());
}

bytes content_if_valid(const verdict& found) {
    return found.error ? bytes() : found.content;
}

}  // namespace

BOOST_AUTO_TEST_CASE(pieces_dictionaries_and_messages_still_open) {
    const dictionary shared(frozen_short_data("trained.dict"));
    std::vector<bytes> sent = log_lines(150);
    sent.insert(sent.end(), {noise(100), text(2000), echoes(9000)});
    const bytes all = conversation(sent).original;
    BOOST_CHECK(content_if_valid(judge_input(frozen_short_data("flushed.hfl"))) == all);
    BOOST_CHECK(content_if_valid(judge_input(frozen_short_data("flushed_with_dictionary.hfl"), shared)) ==
                all);
    BOOST_CHECK(judge_message(frozen_short_data("short.msg"), shared).content == sent.front());
    BOOST_CHECK(judge_message(frozen_short_data("long.msg"), shared).content == echoes(17000));
}

}  // namespace hufflow::test
