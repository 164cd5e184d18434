// hufflow-sizes holds the size rules against generated data and files, and reports how often each is broken.
#include "sizes/ordinary.hpp"
#include "sizes/rules.hpp"

#include <hufflow/params.hpp>

#include <boost/program_options.hpp>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <iterator>

namespace hufflow::bench {
namespace {

namespace po = boost::program_options;

double ratio_of(const ruling& found) {
    return static_cast<double>(found.size) / static_cast<double>(found.yardstick);
}

class rule_record {
public:
    explicit rule_record(std::string rule) : rule_(std::move(rule)) {}

    [[nodiscard]] const std::string& rule() const { return rule_; }

    void add(const ruling& found, const std::string& input) {
        ratios_.push_back(ratio_of(found));
        if (found.is_kept) return;
        ++broken_;
        if (ratio_of(found) <= worst_ratio_) return;
        worst_ratio_ = ratio_of(found);
        worst_ = found.detail + ", " + input;
    }

    /// A rule for the mean allows single inputs to break it.
    [[nodiscard]] bool holds(std::size_t allowed_breaks) const {
        constexpr double allowed_mean = 1.03;
        return rule_.ends_with("in the mean") ? geometric_mean() <= allowed_mean : broken_ <= allowed_breaks;
    }

    void print() {
        std::ranges::sort(ratios_);
        std::cout << rule_ << "\n  broken by " << broken_ << " of " << ratios_.size()
                  << "; ratio: geometric mean " << geometric_mean() << ", median "
                  << ratios_[ratios_.size() / 2] << '\n';
        if (broken_ != 0) std::cout << "  worst " << worst_ratio_ << ": " << worst_ << '\n';
    }

private:
    [[nodiscard]] double geometric_mean() const {
        double sum = 0;
        for (const double ratio : ratios_) sum += std::log(ratio);
        return std::exp(sum / static_cast<double>(ratios_.size()));
    }

    std::string rule_;
    std::vector<double> ratios_;
    std::size_t broken_ = 0;
    double worst_ratio_ = 0;
    std::string worst_;
};

class sweep {
public:
    sweep(int top_level, bool lists_breaks) : judge_(top_level), lists_breaks_(lists_breaks) {}

    void add(const specimen& input) {
        if (input.data.empty()) return;
        const std::string label = std::to_string(input.data.size()) + " bytes of " + input.name;
        for (const ruling& found : judge_.judge(input.data)) {
            auto record = std::ranges::find(records_, found.rule, &rule_record::rule);
            if (record == records_.end()) record = records_.emplace(record, found.rule);
            record->add(found, label);
            if (lists_breaks_ && !found.is_kept) {
                std::cout << ratio_of(found) << ' ' << found.detail << " (" << found.size << ", "
                          << found.yardstick << "): " << label << '\n';
            }
        }
    }

    /// Returns whether there was any input, and every rule held.
    bool report(std::size_t allowed_breaks) {
        for (rule_record& record : records_) record.print();
        return !records_.empty() && std::ranges::all_of(records_, [&](const rule_record& record) {
            return record.holds(allowed_breaks);
        });
    }

private:
    size_judge judge_;
    bool lists_breaks_;
    std::vector<rule_record> records_;
};

specimen read_specimen(const std::string& path, std::size_t max_size) {
    std::ifstream file(path, std::ios::binary);
    std::vector<std::byte> data(max_size);
    file.read(reinterpret_cast<char*>(data.data()), static_cast<std::streamsize>(max_size));
    if (!file && !file.eof()) throw std::runtime_error("cannot read " + path);
    data.resize(static_cast<std::size_t>(file.gcount()));
    return {path, std::move(data)};
}

int run_sweep(int argc, char** argv) {
    std::size_t first = 0;
    std::size_t count = 0;
    std::uint64_t seed = 1;
    std::size_t max_size = max_block_size;
    int top_level = max_level;
    std::size_t allowed_breaks = 0;
    std::vector<std::string> paths;
    po::options_description flags(
        "Usage: hufflow-sizes [OPTION]... [FILE]...\nExits with 1 if a rule is broken");
    auto add = flags.add_options();
    add("generate", po::value(&count), "also try this many generated inputs");
    add("first", po::value(&first), "the number of the first of them (0)");
    add("seed", po::value(&seed), "their seed (1)");
    add("max-size", po::value(&max_size), "the most bytes in an input; a file is cut there (4194304)");
    add("top-level", po::value(&top_level), "leave out the slower levels above this one, 4 to 9 (9)");
    add("allowed-breaks", po::value(&allowed_breaks), "let this many inputs break each rule (0)");
    add("file", po::value(&paths), "a file to try");
    add("list", "name every input that breaks a rule");
    add("help", "show this");

    po::variables_map given;
    po::positional_options_description operands;
    po::store(po::command_line_parser(argc, argv).options(flags).positional(operands.add("file", -1)).run(),
              given);
    po::notify(given);
    if (given.count("help") != 0 || (count == 0 && paths.empty())) {
        std::cout << flags;
        return given.count("help") != 0 ? 0 : 2;
    }
    if (top_level < default_level || top_level > max_level) throw std::runtime_error("--top-level is 4 to 9");

    std::cout << std::fixed << std::setprecision(3);
    sweep all(top_level, given.count("list") != 0);
    for (std::size_t i = first; i < first + count; ++i) all.add(ordinary_data(seed, i, max_size));
    for (const std::string& path : paths) all.add(read_specimen(path, max_size));
    return all.report(allowed_breaks) ? 0 : 1;
}

}  // namespace
}  // namespace hufflow::bench

int main(int argc, char** argv) {
    try {
        return hufflow::bench::run_sweep(argc, argv);
    } catch (const std::exception& failure) {
        std::cerr << "hufflow-sizes: " << failure.what() << '\n';
        return 2;
    }
}
