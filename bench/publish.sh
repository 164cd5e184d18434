#!/usr/bin/env bash
# Measures the figures in README.md and docs/benchmarks.md, and writes each table between its markers there.
set -euo pipefail
export LC_ALL=C

readonly all_parts=(main lines avx2 smallest huffman messages short command hostile)

if (($# < 2)) || [[ ! -x $1/hufflow-bench || ! -d $2/bytes ]]; then
    cat >&2 << END
Usage: ${0##*/} BUILD CORPUS [PART]...
BUILD is a build folder with the tests, and CORPUS the folder that docs/benchmarks.md describes.
The parts, by default all, are: ${all_parts[*]}
END
    exit 1
fi

root=$(realpath -- "$(dirname "$0")/..")
build=$(realpath -- "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd -- "$2"
folders=(*/)
shift 2

# replace PAGE NAME: standard input takes the place of what stands under that name's marker.
replace() {
    cat > "$work/new"
    [[ -s $work/new ]] || { echo "${0##*/}: no figures for $2" >&2 && return 1; }
    awk -v marker="<!-- figures: $2 -->" -v new="$work/new" '
        $0 == "<!-- end -->" { inside = 0 }
        !inside
        $0 == marker { inside = found = 1; print ""; while ((getline line < new) > 0) print line; print "" }
        END { exit !found || inside }' "$root/$1" > "$work/page" || { echo "${0##*/}: $1 lacks the markers of $2" >&2 && return 1; }
    cat "$work/page" > "$root/$1"
}

bench() {
    "$build/hufflow-bench" --format markdown --summary "$@" > "$work/report"
}

# paragraphs PATTERN: those of the last report that match.
paragraphs() {
    pattern=$1 awk -v RS= '$0 ~ ENVIRON["pattern"] { print (count++ ? "\n" : "") $0 }' "$work/report"
}

add_tables() {
    { echo && paragraphs "$1"; } >> "$work/tables"
}

part_main() {
    bench -k best -l 3,4,5,6 -r 3 -p huff0,libdeflate:6,igzip,zstd:3,lz4,blosc-lz4,blosc-zstd \
        --baseline zstd:1 --size-baseline zlib:6 --csv "$work/main.csv" "${folders[@]}"
    paragraphs '^[|] All ' | replace README.md all-files
    paragraphs 'Compiler:' | replace docs/benchmarks.md machine
    paragraphs '^[|] [a-z]' | replace docs/benchmarks.md folders
    "$root/bench/plot.sh" --all "$work/main.csv" "$root/docs/size-and-speed.png"
}

part_lines() {
    bench -k best -l 4 -r 5 -p none --baseline zstd:1 lines/*.csv lines/*.gff
    paragraphs '^[|] [a-z]' | replace docs/benchmarks.md tables
    bench -k best -l 5,6,7 -b 1M -r 3 -p none --baseline zstd:3 lines
    paragraphs '^[|]' | replace docs/benchmarks.md lines
    bench -k best -l 9 -b 4M -r 1 -p none --baseline xz:6 lines
    paragraphs '^[|]' | replace docs/benchmarks.md smallest-lines
}

part_avx2() {
    bench -k avx2 -l 3,4 -r 9 -p none --baseline zstd:1 "${folders[@]}"
    paragraphs 'Compiler:' > "$work/tables"
    add_tables '^[|] [a-z]'
    bench -k avx2 -l 6 -b 1M -r 5 -p none --baseline zstd:3 lines
    add_tables '^[|]'
    bench -k avx2 -l 9 -b 4M -r 1 -p none --baseline xz:6 lines
    add_tables '^[|]'
    replace docs/benchmarks.md avx2 < "$work/tables"
}

part_smallest() {
    bench -k best -l 7,8,9 -b 4M -r 1 --clock cpu -p xz:6 --baseline zstd:19 bytes
    paragraphs '^[|]' | replace docs/benchmarks.md smallest
}

part_huffman() {
    bench -k all -l 1 -r 3 -p zlib-huff --baseline huff0 "${folders[@]}"
    paragraphs '^[|] All ' | replace docs/benchmarks.md huffman
}

part_messages() {
    bench -m filters,messages --write-size 64K --message-size 100,1K,4K --limit 2M -l default -r 3 \
        --call plain -p none --baseline zlib:1 bytes lines
    paragraphs '^[|] All ' | replace docs/benchmarks.md messages
}

part_short() {
    "$build/hufflow-short" lines/*.log lines/*.jsonl > "$work/report"
    paragraphs '^[|]' | replace docs/benchmarks.md short
}

part_command() {
    "$root/bench/process.sh" -x "$build/hufflow" -s 300000000 -n 3 -p 'lz4,zstd -1 -T0' -m null . > "$work/report"
    paragraphs '^[|]' | replace docs/benchmarks.md command
}

# Joins each input's row with the next, which is of ten times as much.
part_hostile() {
    "$root/bench/hostile.sh" "$build" 20 > "$work/report"
    awk -F ' *[|] *' '
        function megabytes(bytes) { return bytes < 5000 ? "under 0.01" : sprintf("%.2f", bytes / 1e6) }
        NR == 1 { print "| Input | MB | Time, ms | Ten times as much, ms | Its peak memory, KiB |\n|---|--:|--:|--:|--:|" }
        NR > 2 && NR % 2 { size = $4; time = $5 }
        NR > 2 && NR % 2 == 0 && $2 !~ / -[47]$/ { printf "| %s | %s | %d | %d | %d |\n", $2, megabytes(size), time, $5, $6 }
    ' "$work/report" | replace docs/benchmarks.md hostile
}

(($# > 0)) || set -- "${all_parts[@]}"
for part; do
    SECONDS=0
    case $part in
        main) part_main ;;
        lines) part_lines ;;
        avx2) part_avx2 ;;
        smallest) part_smallest ;;
        huffman) part_huffman ;;
        messages) part_messages ;;
        short) part_short ;;
        command) part_command ;;
        hostile) part_hostile ;;
        *) echo "${0##*/}: the parts are ${all_parts[*]}, not '$part'" >&2 && exit 1 ;;
    esac
    echo "$part: $SECONDS s"
done
