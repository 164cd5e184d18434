#!/usr/bin/env bash
# Draws size against speed from hufflow-bench's CSV: a row of two charts for each folder, or one row for all files.
set -euo pipefail

fail() {
    echo "plot.sh: $1" >&2
    exit 1
}

scope=mean
if [[ ${1:-} == --all ]]; then scope=all && shift; fi
[[ $# -eq 2 ]] || fail "usage: plot.sh [--all] RESULTS.csv PICTURE.svg|PICTURE.png"
[[ -f $1 && -r $1 ]] || fail "cannot read $1"
[[ $2 == *.svg || $2 == *.png ]] || fail "the picture's name must end in .svg or .png"
grep -q "^oneshot,,,$scope," -- "$1" || fail "$1 has no CSV results of the oneshot mode"
command -v gnuplot >/dev/null || fail "gnuplot is not installed"

picture=$(mktemp)
trap 'rm -f "$picture"' EXIT

# The file's name goes through the environment, so that gnuplot cannot take it for a command.
SCOPE=$scope RESULTS=$(realpath -- "$1") FORMAT=${2##*.} gnuplot "$(dirname "${BASH_SOURCE[0]}")/plot.gnuplot" >"$picture"
cat "$picture" >"$2"
