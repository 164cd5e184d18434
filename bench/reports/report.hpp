// The three forms of output.
#pragma once

#include "measuring/machine.hpp"
#include "measuring/results.hpp"

#include <ostream>
#include <vector>

namespace hufflow::bench {

struct report {
    machine host;
    unsigned repeats = 0;
    std::vector<outcome> outcomes;
};

void write_table(const report& results, std::ostream& out);
void write_csv(const report& results, std::ostream& out);
void write_json(const report& results, std::ostream& out);

}  // namespace hufflow::bench
