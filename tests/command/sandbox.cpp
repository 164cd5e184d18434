#include "sandbox.hpp"

#include <boost/test/unit_test.hpp>

#include <pty.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace hufflow::test {
namespace {

// Sanitizers exit with 1 by default, which would pass for an ordinary failure.
constexpr const char* prelude = R"(
    set -e -o pipefail
    umask 022
    ulimit -c 0
    unset HUFFLOW_LEVEL HUFFLOW_THREADS
    export LC_ALL=C PATH="$1:$PATH" original=../original
    export ASAN_OPTIONS="$ASAN_OPTIONS:verify_asan_link_order=0:exitcode=99"
    export UBSAN_OPTIONS="$UBSAN_OPTIONS:exitcode=99" TSAN_OPTIONS="$TSAN_OPTIONS:atexit_sleep_ms=0"
    hooks=$2 source=$3
    hooked() { LD_LIBRARY_PATH="$hooks:$LD_LIBRARY_PATH" LD_PRELOAD=libhufflow_hooks.so hufflow "$@"; }
)";

std::string read_file(const std::string& path) {
    std::ostringstream content;
    content << std::ifstream(path, std::ios::binary).rdbuf();
    return content.str();
}

outcome wait_for(pid_t child) {
    int status = 0;
    rusage usage{};
    BOOST_REQUIRE(child > 0 && ::wait4(child, &status, 0, &usage) == child);
    outcome result;
    result.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    result.peak_kib = usage.ru_maxrss;
    return result;
}

}  // namespace

boost::test_tools::assertion_result is_linux_form(boost::unit_test::test_unit_id) {
    return std::getenv("HUFFLOW_TEST_POSIX") == nullptr;
}

std::string command_folder() {
    if (const char* const other = std::getenv("HUFFLOW_TEST_COMMAND_FOLDER")) return other;
    return is_linux_form() ? COMMAND_FOLDER : POSIX_COMMAND_FOLDER;
}

boost::test_tools::assertion_result is_root(boost::unit_test::test_unit_id) {
    return ::geteuid() == 0;
}

boost::test_tools::assertion_result reads_gzip(boost::unit_test::test_unit_id) {
    return READS_GZIP != 0;
}

boost::unit_test::precondition where_possible(const std::string& command) {
    return boost::unit_test::precondition([command](boost::unit_test::test_unit_id) {
        const std::string script =
            "cd \"$(mktemp -d)\" && trap 'rm -r \"$PWD\"' EXIT && (" + command + ") > /dev/null 2>&1";
        return std::system(script.c_str()) == 0;
    });
}

sandbox::sandbox() : root_(std::filesystem::temp_directory_path() / "hufflow-test-XXXXXX") {
    BOOST_REQUIRE(::mkdtemp(root_.data()) != nullptr);
    std::filesystem::create_directory(root_ + "/work");
    put("data", data);
    put("../original", data);
}

sandbox::~sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

void sandbox::put(const std::string& name, const bytes& content) const {
    std::ofstream file(root_ + "/work/" + name, std::ios::binary);
    file.write(reinterpret_cast<const char*>(content.data()), static_cast<std::streamsize>(content.size()));
    BOOST_REQUIRE(file.flush().good());
}

void sandbox::become_shell(const std::string& script) const {
    // Whatever started the tests may ignore some signals, and a shell cannot undo that.
    for (int signal = 1; signal < SIGSYS; ++signal) std::signal(signal, SIG_DFL);
    if (::chdir((root_ + "/work").c_str()) == 0) {
        ::execlp("bash", "bash", "-c", (prelude + script).c_str(), "test", command_folder().c_str(),
                 HOOKS_FOLDER, SOURCE_FOLDER, nullptr);
    }
    ::_exit(127);
}

outcome sandbox::run(const std::string& script) const {
    const pid_t child = ::fork();
    if (child == 0) become_shell("exec < /dev/null > ../out 2> ../err\n" + script);
    outcome result = wait_for(child);
    result.out = read_file(root_ + "/out");
    result.err = read_file(root_ + "/err");
    return result;
}

outcome sandbox::run_on_terminal(const std::string& script) const {
    int terminal = -1;
    const winsize window{24, 80, 0, 0};
    const pid_t child = ::forkpty(&terminal, nullptr, nullptr, &window);
    if (child == 0) become_shell(script);

    std::string shown;
    std::array<char, 4096> buffer{};
    for (ssize_t size = 0; (size = ::read(terminal, buffer.data(), buffer.size())) > 0;) {
        shown.append(buffer.data(), static_cast<std::size_t>(size));
    }
    outcome result = wait_for(child);
    ::close(terminal);
    result.out = shown;
    return result;
}

void sandbox::succeeds(const std::string& script, const std::string& expected) const {
    const outcome result = run(script);
    BOOST_TEST_INFO_SCOPE(script);
    BOOST_TEST(result.status == 0);
    BOOST_TEST(result.out == expected);
    BOOST_TEST(result.err == "");
}

void sandbox::fails(const std::string& script, const std::string& words) const {
    says(script, 1, words);
}

void sandbox::warns(const std::string& script, const std::string& words) const {
    says(script, 0, words);
}

void sandbox::says(const std::string& script, int status, const std::string& words) const {
    const outcome result = run(script);
    BOOST_TEST_INFO_SCOPE(script << "\n    said: " << result.err);
    BOOST_TEST(result.status == status);
    BOOST_TEST(result.err.starts_with("hufflow: "));
    BOOST_TEST(std::count(result.err.begin(), result.err.end(), '\n') == 1);
    BOOST_TEST(contains(result.err, words), "the message holds: " << words);
}

void sandbox::holds(const std::string& names) const {
    succeeds("shopt -s dotglob nullglob; echo *", names + '\n');
}

}  // namespace hufflow::test
