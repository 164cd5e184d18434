# Run by plot.sh. Draws the median file of the oneshot mode, with a line through each codec's levels.
results = system('printf %s "$RESULTS"')
scope = system('printf %s "$SCOPE"')
format = system('printf %s "$FORMAT"')

set datafile separator comma
set datafile columnheaders
is_mean(unused) = strcol("mode") eq "oneshot" && strcol("scope") eq scope
folder(unused) = scope eq "all" ? "all files" : strcol("folder")
series(unused) = strcol("codec") . (strcol("kernel") eq "" ? "" : " " . strcol("kernel"))

# Collects the folders and the series. The rows of each are adjacent, and every folder has every series.
stats results using 0 nooutput
array folders[STATS_records]
array names[STATS_records]
folder_count = 0
name_count = 0
note_folder(name) = folder_count > 0 && folders[folder_count] eq name ? 0 : \
    (folder_count = folder_count + 1, folders[folder_count] = name, 0)
note_series(name) = folder_count > 1 || (name_count > 0 && names[name_count] eq name) ? 0 : \
    (name_count = name_count + 1, names[name_count] = name, 0)
stats results using (is_mean(0) ? (cpu = strcol("cpu"), note_folder(folder(0)), \
                                   note_series(series(0))) : 0) nooutput

width = 1100
height = 40 + 400 * folder_count
if (format eq "svg") {
    set terminal svg size width, height font "sans-serif,13" background "white" noenhanced
} else {
    set terminal pngcairo size width, height font "sans,10" background "white" noenhanced
}

# hufflow's kernels are circles in shades of blue, and each peer has a shape and a colour of its own.
is_ours(i) = names[i][1:7] eq "hufflow"
own_count = sum [i = 1:name_count] is_ours(i)
colour(i) = is_ours(i) ? word("#08306b #2f7fc1 #8fc1e3", (i - 1) % 3 + 1) : \
    word("#d55e00 #e69f00 #8c564b #cc79a7 #009e73 #7b52ab #b8a000 #00a6b8 #c2185b #777777", (i - own_count - 1) % 10 + 1)
shape(i) = is_ours(i) ? 7 : int(word("5 9 11 13 15 4 8 10 12 2", (i - own_count - 1) % 10 + 1))
point_size = format eq "svg" ? 0.8 : 1.4

# Levels often lie close together, so 1 is written to the right of its point and the others to the left.
level_on(side) = (strcol("level") eq "1") == (side eq "1") ? strcol("level") : ""

set logscale y
set offsets 0.02, 0.02, 0, 0
set format x "%.2f"
set format y "%.0f"
set grid xtics ytics linetype 1 linecolor "#dddddd"
set border 3
set tics nomirror
set xlabel "compressed size / original (smaller is better)"
set ylabel "MB/s (higher is better)"
set datafile missing NaN

set multiplot title cpu . ": the median file; the digits are levels" layout folder_count, 2 \
    margins screen 0.08, 0.84, 60.0 / height, 1 - 70.0 / height spacing screen 0.09, 100.0 / height
do for [f = 1:folder_count] {
    do for [direction in "compress decompress"] {
        set title folders[f] . ": " . direction
        unset key
        if (direction eq "decompress") { set key at graph 1.03, 1 left top reverse Left samplen 2 }
        speed(i) = is_mean(0) && folder(0) eq folders[f] && series(0) eq names[i] ? \
            column(direction . "_mb_s_median") : NaN
        plot for [i = 1:name_count] results using "size_median":(speed(i)) with linespoints title names[i] \
                 linecolor rgb colour(i) pointtype shape(i) pointsize point_size, \
             for [side in "-1 1"] for [i = 1:name_count] results using "size_median":(speed(i)):(level_on(side)) \
                 with labels notitle offset 1.3 * side, 0 textcolor rgb colour(i)
    }
}
unset multiplot
