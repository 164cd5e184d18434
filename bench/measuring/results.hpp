// Measurements with their context, and what is derived from them: means, medians and ratios.
#pragma once

#include "codecs/codec.hpp"
#include "measuring/measure.hpp"
#include "measuring/plan.hpp"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace hufflow::bench {

struct entry {
    identity id;
    measurement figures;
};

/// One contest on one file, or its geometric mean over the files of a folder, or over all files.
struct outcome {
    workload work;
    std::string folder;               ///< Empty for all files.
    std::optional<std::string> file;  ///< None for a mean.
    std::size_t file_count = 1;
    std::vector<entry> entries;
    std::vector<std::vector<measurement>> of_files{};  ///< For a mean: each file's figures for each entry.

    [[nodiscard]] bool is_overall() const { return !file && folder.empty(); }
};

/// A short name for a codec and those of its settings that are not the usual ones.
std::string label(const identity& id);

/// Orders the outcomes of single files by workload and folder, and follows each folder's with their mean.
/// A workload with several folders ends in the mean of all its files.
std::vector<outcome> with_means(const std::vector<outcome>& files);

/// How a figure varies from file to file. Of an even number of files, the median is midway between two.
struct distribution {
    double median;
    double least;
    double most;
};

using figure = double (*)(const measurement&);
double size_figure(const measurement& figures);
double compress_figure(const measurement& figures);
double decompress_figure(const measurement& figures);

/// All the compressed bytes over all the original ones.
double total_size_fraction(const measurement& figures);

/// Of the entry at `index`.
distribution over_files(const outcome& within, std::size_t index, figure which);

/// Of its ratio to a peer, taken file by file. None if the contest lacks that peer.
std::optional<distribution> ratios_over_files(const outcome& within, std::size_t index,
                                              const std::string& peer_label, figure which);

/// One codec's speeds divided by another's.
struct speedup {
    double compress;
    double decompress;
};

/// A peer that ratios refer to.
struct baseline {
    const char* label;
    const char* field;  ///< Its name in CSV and JSON.
};

inline constexpr std::array baselines{baseline{huff0_name, "huff0"}, baseline{zlib_huffman_name, "zlib_huff"},
                                      baseline{"zlib -1", "zlib_1"}, baseline{"zlib -6", "zlib_6"},
                                      baseline{"zstd -1", "zstd_1"}};

/// None if the contest lacks that peer, or if only one of the two finds matches.
std::optional<speedup> speedup_over_peer(const entry& subject, const outcome& within,
                                         const std::string& peer_label);

/// None unless the subject has several threads, and the contest has the same codec on one.
std::optional<speedup> speedup_over_one_thread(const entry& subject, const outcome& within);

}  // namespace hufflow::bench
