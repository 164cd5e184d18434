#!/usr/bin/env bash
# Times the hufflow command beside other compressors as whole processes, and measures its peak memory.
set -euo pipefail
export LC_ALL=C

usage() {
    cat << END
Usage: ${0##*/} [-x COMMAND] [-s SIZE] [-n RUNS] [-p PEERS] [-m PARTS] FILE_OR_FOLDER...
Repeats the files until they fill SIZE bytes, and prints Markdown tables.

  -x COMMAND  the hufflow to measure; default build/hufflow
  -s SIZE     bytes of input; default 1000000000. TMPDIR needs room for 7 times that.
  -n RUNS     runs of each timing, of which the median counts; default 7
  -p PEERS    default 'cat,lz4,zstd -1,pigz -H,gzip'; those not installed are left out
  -m PARTS    default null,file,memory: output to /dev/null, file to file, peak memory
END
}

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}

hufflow=$(dirname "$0")/../build/hufflow
size=1000000000
runs=7
peers='cat,lz4,zstd -1,pigz -H,gzip'
parts=null,file,memory
readonly slow_microseconds=3000000 # a run that takes longer is not repeated

while getopts x:s:n:p:m:h flag; do
    case $flag in
        x) hufflow=$OPTARG ;;
        s) size=$OPTARG ;;
        n) runs=$OPTARG ;;
        p) peers=$OPTARG ;;
        m) parts=$OPTARG ;;
        h) usage && exit ;;
        *) usage >&2 && exit 1 ;;
    esac
done
shift $((OPTIND - 1))
(($# > 0)) || { usage >&2 && exit 1; }
[[ $size =~ ^[1-9][0-9]*$ && $runs =~ ^[1-9][0-9]*$ ]] || die "-s and -n take a positive number"
[[ ,$parts =~ ^(,(null|file|memory))+$ ]] || die "-m takes null, file and memory, with commas between"
hufflow=$(type -P "$hufflow") || die "cannot find hufflow; build it, or name it with -x"
[[ $parts != *memory* ]] || gnu_time=$(type -P time) || die "measuring memory needs GNU time (package 'time')"

tools=(hufflow)
IFS=, read -ra wanted <<< "$peers"
for peer in "${wanted[@]}"; do
    if type -P "${peer%% *}" > /dev/null; then tools+=("$peer"); else echo "$peer is not installed" >&2; fi
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

make_input() {
    find -L "$@" -type f -print0 | sort -z | xargs -0r cat > "$work/sample"
    [[ -s $work/sample ]] || die "the files hold no data"
    local copies=$((size / $(wc -c < "$work/sample") + 1))
    for ((; copies > 0; copies--)); do echo sample; done | (cd "$work" && xargs cat) > "$work/input"
    truncate -s "$size" "$work/input"
}

# run TOOL DIRECTION: writes to standard output, with the tool's default settings.
run() {
    local words flags=-c file=$work/input
    read -ra words <<< "$1"
    [[ $1 == hufflow ]] && words=("$hufflow")
    [[ $2 == decompress ]] && flags=-dc file=$work/$1.packed
    if [[ $1 == cat ]]; then cat "$work/input"; else "${words[@]}" "$flags" "$file"; fi
}

# Leaves each tool's compressed file in the cache, once it is known to restore.
pack_all() {
    local tool
    ln "$work/input" "$work/cat.packed"
    for tool in "${tools[@]}"; do
        [[ $tool == cat ]] && continue
        run "$tool" compress > "$work/$tool.packed"
        run "$tool" decompress | cmp - "$work/input"
    done
    sync -f "$work" # so that no write-back competes with the timings
}

# time_once TOOL DIRECTION OUTPUT: adds the microseconds to the log of that timing.
time_once() {
    local log=$work/$1.$2.times start
    [[ -s $log ]] && (($(head -n 1 "$log") > slow_microseconds)) && return
    rm -f "$work/output"
    # In a virtual machine, memory that has lain free is slow to touch. A rehearsal warms the same pages.
    if [[ -s $log && $3 != /dev/null ]]; then run "$1" "$2" > "$3" && rm "$3"; fi
    start=${EPOCHREALTIME/./}
    run "$1" "$2" > "$3"
    echo $((${EPOCHREALTIME/./} - start)) >> "$log"
}

median() {
    sort -n "$work/$1.$2.times" | awk '{ times[NR] = $1 } END { print times[int((NR + 1) / 2)] }'
}

# time_all TITLE OUTPUT: the tools take turns, so that a slow moment is shared among them.
time_all() {
    local round tool direction
    rm -f "$work"/*.times
    for ((round = 0; round < runs; round++)); do
        for direction in compress decompress; do
            for tool in "${tools[@]}"; do time_once "$tool" $direction "$2"; done
        done
    done

    printf '\n| %s | Size | Compress, s | × hufflow | Decompress, s | × hufflow |\n' "$1"
    echo '|---|--:|--:|--:|--:|--:|'
    for tool in "${tools[@]}"; do
        awk -v tool="$tool" -v packed="$(wc -c < "$work/$tool.packed")" -v size="$size" \
            -v c="$(median "$tool" compress)" -v our_c="$(median hufflow compress)" \
            -v d="$(median "$tool" decompress)" -v our_d="$(median hufflow decompress)" \
            'BEGIN { printf "| %s | %.3f | %.3f | %.2f | %.3f | %.2f |\n",
                            tool, packed / size, c / 1e6, c / our_c, d / 1e6, d / our_d }'
    done
}

# The larger input is a stream of copies, so that it needs no disk.
measure_memory() {
    local copies copy restored
    printf '\n| Peak memory, two threads | Compress, KiB | Decompress, KiB |\n|---|--:|--:|\n'
    for copies in 1 10; do
        restored=$(for ((copy = 0; copy < copies; copy++)); do cat "$work/input"; done |
            "$gnu_time" -f %M -o "$work/compress.kib" "$hufflow" -T2 |
            "$gnu_time" -f %M -o "$work/decompress.kib" "$hufflow" -dT2 | wc -c)
        ((restored == copies * size)) || die "the stream came back with the wrong size"
        echo "| $restored bytes | $(< "$work/compress.kib") | $(< "$work/decompress.kib") |"
    done
}

make_input "$@"
echo "$("$hufflow" --version), $(nproc) cores, $size bytes, median of up to $runs runs"
[[ $parts == memory ]] || pack_all
[[ $parts != *null* ]] || time_all 'To /dev/null' /dev/null
[[ $parts != *file* ]] || time_all 'File to file' "$work/output"
[[ $parts != *memory* ]] || measure_memory
