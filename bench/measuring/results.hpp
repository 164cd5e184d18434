// Measurements with their context, and what is derived from them: means and ratios.
#pragma once

#include "codecs/codec.hpp"
#include "measuring/measure.hpp"
#include "measuring/plan.hpp"

#include <optional>
#include <string>
#include <vector>

namespace hufflow::bench {

struct entry {
    identity id;
    measurement figures;
};

/// One contest on one file, or its geometric mean over the files of a folder.
struct outcome {
    workload work;
    std::string folder;
    std::optional<std::string> file;  ///< None for a mean.
    std::size_t file_count = 1;
    std::vector<entry> entries;
};

/// A short name for a codec and those of its settings that are not the usual ones.
std::string label(const identity& id);

/// Orders the outcomes of single files by workload and folder, and follows each folder's with their mean.
std::vector<outcome> with_means(const std::vector<outcome>& files);

/// One codec's speeds divided by another's.
struct speedup {
    double compress;
    double decompress;
};

/// Each is there if the contest has that other codec.
struct comparison {
    std::optional<speedup> huff0;
    std::optional<speedup> zlib_huffman;
    std::optional<speedup> one_thread;  ///< Only for an entry with several threads.
};

comparison compare(const entry& subject, const outcome& within);

}  // namespace hufflow::bench
