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

fail() {
    echo "error: $*" >&2
    exit 1
}

# configure SOURCE BUILD [CMAKE_ARG]...
# Most of a compiler's time goes on library headers, so a target's files are joined into one. The release
# step builds them apart.
configure() {
    cmake -S "$1" -B "$2" --log-level=WARNING --no-warn-unused-cli -DHUFFLOW_WERROR=ON \
        -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 "${@:3}"
}

# run_tests BUILD [CTEST_ARG]...
run_tests() {
    ctest --test-dir "$1" --output-on-failure --no-tests=error "${@:2}"
}

project_files() {
    find . -path "./build*" -prune -o -name .git -prune -o -type f -printf "%P\n"
}

# The release step builds what several others reuse.
need_release_build() {
    [[ -x $builds/release/hufflow ]] || .ci/steps/release
}
