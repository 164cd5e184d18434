// The table that sums up several files, in which every figure says what kind of summary it is.
#pragma once

#include "reports/report.hpp"

#include <string>
#include <vector>

namespace hufflow::bench {

using row = std::vector<std::string>;

/// What the cells hold, where their heading does not say.
inline constexpr const char* summary_legend = "the median file, with the range of all the files in brackets";

/// A row of headings, whose first is empty, then a row for each codec of a mean. The ratios are empty if the
/// contest lacks their baseline.
std::vector<row> summary_rows(const outcome& mean, const report& results);

/// The headings are in the first row. Leaves out each column that has nothing under its heading.
std::vector<row> without_empty_columns(const std::vector<row>& rows);

std::string describe(const workload& work);

/// "corpus/bytes, 9 files" or "All 32 files".
std::string describe_files(const outcome& mean);

}  // namespace hufflow::bench
