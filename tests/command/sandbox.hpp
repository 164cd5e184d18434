// A fixture that runs the real command, from Bash scripts, in a folder of its own.
#pragma once

#include "support/samples.hpp"

#include <boost/test/unit_test.hpp>

#include <string>

namespace hufflow::test {

struct outcome {
    int status = 0;  ///< As the shell reports it: 128 plus the signal, if one ended the last command.
    std::string out;
    std::string err;
    long peak_kib = 0;  ///< The memory of the largest process.
};

/// The folder starts with one file, `data`, of several blocks. Scripts stop at the first failure, in a
/// pipeline too. They can use `hufflow`; `hooked`, which is the same with hooks.cpp preloaded; `$original`,
/// a copy of `data` outside the folder; and `$source`, the project's root.
class sandbox {
public:
    sandbox();
    sandbox(const sandbox&) = delete;
    sandbox& operator=(const sandbox&) = delete;
    ~sandbox();

    void put(const std::string& name, const bytes& content) const;

    [[nodiscard]] outcome run(const std::string& script) const;

    /// With a terminal of 80 columns as all three streams. What it showed is in `out`.
    [[nodiscard]] outcome run_on_terminal(const std::string& script) const;

    /// Checks that the script succeeds with no message, and prints exactly `expected`.
    void succeeds(const std::string& script, const std::string& expected = "") const;

    /// Checks that the script exits with 1, or for a warning 0, and that its one message holds `words`.
    void fails(const std::string& script, const std::string& words) const;
    void warns(const std::string& script, const std::string& words) const;

    /// Checks that the folder holds just these names, hidden ones included, in sorted order.
    void holds(const std::string& names) const;

    const bytes data = patchwork(1'000'000);

private:
    [[noreturn]] void become_shell(const std::string& script) const;
    void says(const std::string& script, int status, const std::string& words) const;

    std::string root_;
};

/// That of the command under test. HUFFLOW_TEST_COMMAND_FOLDER may name another build's, such as a
/// sanitizer's.
std::string command_folder();

/// Preconditions. With HUFFLOW_TEST_POSIX set, the command under test is the plain POSIX form.
boost::test_tools::assertion_result is_linux_form(boost::unit_test::test_unit_id = 0);
boost::test_tools::assertion_result is_root(boost::unit_test::test_unit_id = 0);
boost::test_tools::assertion_result reads_gzip(boost::unit_test::test_unit_id = 0);

/// A precondition that this shell command succeeds, in an empty folder.
boost::unit_test::precondition where_possible(const std::string& command);

/// A value for a hook's variable that fails every call.
inline std::string fail_with(int reason) {
    return "'exit " + std::to_string(reason) + "' ";
}

inline bool contains(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

}  // namespace hufflow::test
