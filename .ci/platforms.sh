# What the steps for other platforms share.
# shellcheck shell=bash
# shellcheck source=.ci/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

[[ $(uname -m) == x86_64 ]] || fail "this step needs an x86-64 host"
need_release_build

# Exhaustive tests are most of the running time, and ten times as slow under an emulator.
export BOOST_TEST_RUN_FILTERS='!@slow'

# This halves the library's compile time. The kernels are fully optimised all the same.
quick_build+=(-DCMAKE_CXX_FLAGS_RELEASE=-O1)

frames=$builds/$(basename "$0").frames
native_kernel=$("$builds/release/exchange" write "$frames" docs/format.md)
export native_kernel

# expect_kernel KERNEL COMMAND...: `exchange` uses that kernel, and reads and writes the host's bytes.
expect_kernel() {
    local used
    used=$("${@:2}" check "$frames" | tr -d '\r')
    [[ $used == "$1" ]] || fail "${*:2} used the $used kernel, not $1"
    echo "ok: the same bytes from the $1 kernel: ${*:2}"
}

# expect_long_stream COMMAND...: `long_stream` passes, and its frame is the host's.
expect_long_stream() {
    local ending
    ending=$("$@" | tr -d '\r')
    [[ $ending == "$("$builds/release/long_stream")" ]] || fail "$* wrote another frame: $ending"
    echo "ok: $ending"
}

# test_platform PRESET TESTS [TARGET]... builds `exchange` and the targets, and runs the tests whose names TESTS
# matches: those of what this platform can get wrong, beyond the bytes that `exchange` compares.
test_platform() {
    local chosen=(--tests-regex "^($2)$")
    configure_preset "$1"
    build_tests "$builds/$1" "${chosen[@]}"
    cmake --build "$builds/$1" --target exchange "${@:3}"
    run_tests "$builds/$1" "${chosen[@]}"
}
