// The forms of output.
#pragma once

#include "measuring/machine.hpp"
#include "measuring/results.hpp"

#include <ostream>
#include <vector>

namespace hufflow::bench {

struct report {
    machine host;
    unsigned repeats = 0;
    timer clock = timer::wall;
    std::string size_baseline;  ///< The labels of the peers that the summaries' ratios refer to.
    std::string speed_baseline;
    std::vector<outcome> outcomes;
};

/// The machine, the libraries and the method.
void write_preamble(const report& results, std::ostream& out);

void write_table(const report& results, std::ostream& out);
void write_markdown(const report& results, std::ostream& out);
void write_csv(const report& results, std::ostream& out);
void write_json(const report& results, std::ostream& out);

}  // namespace hufflow::bench
