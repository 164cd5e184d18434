# What every CI step starts with. Steps run from the project's root and build under build-ci/.
# shellcheck shell=bash
set -euo pipefail
shopt -s inherit_errexit

cd "$(dirname "${BASH_SOURCE[0]}")/.."
builds=$PWD/build-ci
mkdir -p "$builds"

CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export CMAKE_BUILD_PARALLEL_LEVEL CTEST_PARALLEL_LEVEL=$CMAKE_BUILD_PARALLEL_LEVEL
export CMAKE_GENERATOR=Ninja
unset HUFFLOW_KERNEL

# Kernels are slow to compile, so most steps leave out the one that the host could not run.
export host_kernels="avx2;neon"
if grep -qsw avx512_vbmi2 /proc/cpuinfo; then host_kernels+=";avx512"; fi

fail() {
    echo "error: $*" >&2
    exit 1
}

# Most of a compiler's time goes on library headers, so a target's files are joined into one. The package
# step builds the library's and the command's apart.
quick_build=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0)

# configure SOURCE BUILD [CMAKE_ARG]...
configure() {
    cmake -S "$1" -B "$2" --log-level=WARNING --no-warn-unused-cli -DHUFFLOW_WERROR=ON "${quick_build[@]}" "${@:3}"
}

# configure_preset PRESET [CMAKE_ARG]...
configure_preset() {
    configure . "$builds/$1" --preset "$@"
}

# build_tests BUILD [CTEST_ARG]... builds what the chosen tests run: for each, the target test_NAME or NAME.
build_tests() {
    local targets
    mapfile -t targets < <(ctest --test-dir "$1" --show-only "${@:2}" 2>/dev/null |
        sed -n 's/^ *Test *#[0-9]*: \(.*\)/\1\ntest_\1/p' | grep -Fxf <(ninja -C "$1" -t targets all | cut -d : -f 1))
    cmake --build "$1" --target "${targets[@]}"
}

# run_tests BUILD [CTEST_ARG]...
run_tests() {
    ctest --test-dir "$1" --output-on-failure --no-tests=error "${@:2}" || return
    grep '^Skipped' "$1/Testing/Temporary/LastTest.log" || true
}

project_files() {
    find . -path "./build*" -prune -o -name .git -prune -o -type f -printf "%P\n"
}

# The release step sets up the environment of the Python tests here.
export python_env=$builds/release/python/env

# The release step builds what several others reuse.
need_release_build() {
    [[ -x $builds/release/hufflow ]] || .ci/steps/release
}

# test_command BUILD [BOOST_TEST_ARG]... runs the release build's tests on that build's command.
test_command() {
    need_release_build
    cmake --build "$1" --target hufflow_command
    HUFFLOW_TEST_COMMAND_FOLDER=$1 "$builds/release/test_command" "${@:2}"
}
