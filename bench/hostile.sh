#!/usr/bin/env bash
# Times `hufflow -t` on hostile but valid input, `--recover` on forged input, and the encoders on their worst
# content, and each on ten times as much, under caps on memory and time.
set -euo pipefail
export LC_ALL=C

build=${1:-$(dirname "$0")/../build}
scale=${2:-200}
if [[ ! -x $build/write_hostile || ! $scale =~ ^[1-9][0-9]*$ ]] || ! gnu_time=$(type -P time); then
    cat >&2 << END
Usage: ${0##*/} [BUILD [SCALE]]
BUILD is a build folder with the tests; default build. SCALE multiplies the inputs; default 200.
It needs GNU time (package 'time').
END
    exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# capped MIB OPTION...
capped() (
    ulimit -v $(($1 * 1024)) -t 60 &&
        exec "$gnu_time" -q -f %M -o "$work/kib" "$build/hufflow" -qT1 "${@:2}" "$work/input"
)

# measure KIND COUNT [--recover | -LEVEL [--dictionary]]: prints a row with the best of three times.
measure() {
    local start best=0 elapsed
    "$build/write_hostile" "$1" "$2" > "$work/input"
    for _ in 1 2 3; do
        start=${EPOCHREALTIME/./}
        if (($# == 2)); then
            capped "$decoding_cap" -t
        elif [[ $3 != --recover ]]; then
            # All in one block, so that ten times as much is one search ten times as long.
            capped 512 -c "$3" --block-size=4M ${4:+"$4=$work/dictionary"} > "$work/report"
        else
            # The status is 1 for any failure, but only a finished recovery reports its totals.
            capped 48 -t --recover --json > "$work/report" || grep -q restored_size "$work/report"
        fi
        elapsed=$((${EPOCHREALTIME/./} - start))
        if ((best == 0 || elapsed < best)); then best=$elapsed; fi
    done
    echo "| $1${3:+ $3}${4:+ $4} | $2 | $(wc -c < "$work/input") | $((best / 1000)) | $(< "$work/kib") |"
}

printf '| Input | Frames, blocks or bytes | Bytes | Time, ms | Peak memory, KiB |\n|---|--:|--:|--:|--:|\n'
decoding_cap=32
for times in 1 10; do measure empty-frames $((10000 * scale * times)); done
for times in 1 10; do measure one-byte-blocks $((10000 * scale * times)); done
for times in 1 10; do measure fewest-records $((100 * scale * times)); done
for kind in most-sections shortest-sequences widest-records deepest-numbers longest-numbers \
    one-byte-pieces most-piece-sequences; do
    for times in 1 10; do measure $kind $((scale * times)); done
done
for times in 1 10; do measure emptiest-columns $((50 * scale * times)); done
# These blocks take the most time and memory to restore.
decoding_cap=48
blocks=$(((scale + 4) / 5))
for kind in most-columns widest-decimals moving-columns shortest-segments most-piece-tables; do
    for times in 1 10; do measure $kind $((blocks * times)); done
done
for kind in runs short-periods shared-prefixes two-letters short-words drifting-records \
    one-line longest-table widest-table new-templates paired-templates mixed-cells \
    related-decimals pooled-numbers changing-kinds; do
    for level in 4 7 9; do
        for times in 1 10; do measure $kind $((2000 * scale * times)) -$level; done
    done
done
# With a dictionary of an eighth of its size, a whole block goes through the search that pieces use.
"$build/write_hostile" noise $((512 * 1024)) > "$work/dictionary"
for kind in short-periods two-letters; do
    for times in 1 10; do measure $kind $((2000 * scale * times)) -9 --dictionary; done
done
for kind in noise overlapping-blocks overlapping-ends unplaceable-blocks failing-blocks cut-frames; do
    for times in 1 10; do measure $kind $((25000 * scale * times)) --recover; done
done
