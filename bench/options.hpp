// The command line.
#pragma once

#include <cstddef>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace hufflow::bench {

/// A list that is left empty takes the default of each mode.
struct options {
    std::vector<std::string> paths{};
    std::vector<std::string> modes{"oneshot"};
    std::vector<std::string> kernels{};
    std::vector<std::string> calls{};
    std::vector<std::string> peers{};
    std::vector<int> levels{};
    std::vector<std::size_t> block_sizes{};
    std::vector<unsigned> threads{};
    std::vector<std::size_t> write_sizes{};
    std::vector<std::size_t> message_sizes{};
    unsigned element_size = 0;
    unsigned repeats = 5;
    std::size_t limit = std::size_t{256} << 20;
    std::string format = "table";
    std::string csv_copy{};  ///< A file that gets the results as CSV too.
    std::string baseline{};  ///< The peer that summaries compare with. Empty: one that is measured anyway.
    std::string size_baseline{};  ///< The same, for sizes. Empty: `baseline`.
    bool by_cpu_time = false;
    bool means_only = false;
    bool quiet = false;
};

/// Returns nothing after answering --help or --version on `out`. A wrong flag or value throws.
std::optional<options> parse_options(const std::vector<std::string>& arguments, std::ostream& out);

}  // namespace hufflow::bench
