#include "options.hpp"

#include "codecs/codec.hpp"
#include "codecs/peers.hpp"
#include "common/sizes.hpp"
#include "measuring/machine.hpp"
#include "measuring/plan.hpp"
#include "text.hpp"

#include <hufflow/hufflow.hpp>

#include <boost/program_options.hpp>

#include <algorithm>
#include <bit>
#include <map>
#include <stdexcept>

namespace hufflow::bench {
namespace {

namespace po = boost::program_options;

using words = std::vector<std::string>;

constexpr std::size_t max_repeats = 10000;
constexpr std::size_t max_element_size = 8;

words kernel_names() {
    const auto kernels = available_kernels();
    return {kernels.begin(), kernels.end()};
}

po::options_description describe_options() {
    const auto list = [] { return po::value<words>()->value_name("LIST"); };
    const auto one = [](const char* name) { return po::value<std::string>()->value_name(name); };
    const auto choices = [](const words& names) { return join(names, ", ") + ", all"; };
    po::options_description described("Options (a LIST is separated by commas)", 100);
    // clang-format off
    described.add_options()
        ("mode,m", list(), (choices(mode_names()) + " (default: oneshot)").c_str())
        ("kernel,k", list(), (choices(kernel_names()) + ", best").c_str())
        ("level,l", list(), "hufflow's levels, 1 to 9, or default")
        ("block-size,b", list(), "hufflow's block sizes, 4K to 4M")
        ("threads,T", list(), "hufflow's thread counts; 0 is every core")
        ("element-size", one("N"), "1, 2, 3, 4 or 8 (default: 0, detect)")
        ("call", list(), "plain: hufflow::compress and decompress; reused: the same calls on a kept encoder and decoder")
        ("peers,p", list(), (describe_peers() + ", all, none").c_str())
        ("baseline", one("PEER"), "the peer that summaries compare with (default: zstd:1, or the first)")
        ("size-baseline", one("PEER"), "another one for sizes")
        ("clock", one("NAME"), "wall or cpu: the time that speeds and ratios go by (default: wall)")
        ("write-size", list(), "for the filters mode (default: 64K,1)")
        ("message-size", list(), "for the messages mode (default: 100,1K,4K,16K,64K)")
        ("repeats,r", one("N"), "round trips of each codec on each file (default: 5)")
        ("limit", one("SIZE"), "read this much of each file, at most 1G (default: 256M)")
        ("format,f", one("NAME"), "table, markdown, csv or json (default: table)")
        ("csv", one("FILE"), "also write the results to FILE, as CSV")
        ("summary,s", "print only the summaries of each folder and of all files")
        ("quiet,q", "show no progress")
        ("help,h", "print this help")
        ("version,V", "print the version");
    // clang-format on
    return described;
}

[[noreturn]] void reject(const std::string& option, const std::string& value, const std::string& wanted) {
    throw std::invalid_argument("--" + option + " takes " + wanted + ", not '" + value + "'");
}

std::size_t to_number(const std::string& option, const std::string& text, std::size_t least,
                      std::size_t most) {
    const auto value = parse_size(text);
    if (!value || *value < least || *value > most) {
        reject(option, text, "a number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return static_cast<std::size_t>(*value);
}

void require_one_of(const std::string& option, const std::string& name, const words& known) {
    if (std::ranges::count(known, name) == 0) reject(option, name, "one of " + join(known, ", "));
}

template <class T>
void add_once(std::vector<T>& list, const T& item) {
    if (std::ranges::count(list, item) == 0) list.push_back(item);
}

/// Turns the options' text into checked values.
class reader {
public:
    explicit reader(const po::variables_map& given) : given_(given) {}

    [[nodiscard]] bool has(const std::string& option) const { return given_.count(option) != 0; }
    [[nodiscard]] std::string text(const std::string& option) const {
        return given_[option].as<std::string>();
    }

    /// "all" stands for every known name.
    [[nodiscard]] words names(const std::string& option, const words& known,
                              const std::map<std::string, std::string>& aliases = {}) const {
        words result;
        for (const std::string& item : items(option)) {
            if (item == "all") {
                for (const std::string& name : known) add_once(result, name);
            } else {
                const std::string& name = aliases.contains(item) ? aliases.at(item) : item;
                require_one_of(option, name, known);
                add_once(result, name);
            }
        }
        return result;
    }

    template <class Convert>
    [[nodiscard]] auto numbers(const std::string& option, Convert convert) const {
        std::vector<decltype(convert(option))> result;
        for (const std::string& item : items(option)) add_once(result, convert(item));
        return result;
    }

    [[nodiscard]] std::vector<std::size_t> sizes(const std::string& option) const {
        return numbers(option,
                       [&](const std::string& item) { return to_number(option, item, 1, max_input_size); });
    }

    [[nodiscard]] words items(const std::string& option) const {
        return has(option) ? split_at_commas(join(given_[option].as<words>(), ",")) : words{};
    }

private:
    const po::variables_map& given_;
};

int to_level(const std::string& text) {
    return text == "default" ? default_level
                             : static_cast<int>(to_number("level", text, min_level, max_level));
}

std::size_t to_block_size(const std::string& text) {
    const std::uint64_t size = parse_size(text).value_or(0);
    if (size < min_block_size || size > max_block_size || !std::has_single_bit(size)) {
        reject("block-size", text, "a power of two from 4K to 4M");
    }
    return static_cast<std::size_t>(size);
}

unsigned to_threads(const std::string& text) {
    const auto threads = static_cast<unsigned>(to_number("threads", text, 0, max_threads));
    return threads == 0 ? usable_cores() : threads;
}

unsigned to_element_size(const std::string& text) {
    const auto size = parse_size(text);
    if (!size || *size > max_element_size || (*size > 4 && *size != max_element_size)) {
        reject("element-size", text, "0, 1, 2, 3, 4 or 8");
    }
    return static_cast<unsigned>(*size);
}

words read_peers(const reader& given) {
    words names;
    for (const std::string& item : given.items("peers")) {
        if (item == "all") {
            for (const std::string& name : peer_names()) names.push_back(name);
        } else if (item == "none" || item == "memcpy" || find_peer(item)) {
            names.push_back(item);
        } else {
            reject("peers", item, "one of " + describe_peers() + ", all, none");
        }
    }
    return names;
}

std::string read_baseline(const reader& given, const std::string& option) {
    if (!given.has(option)) return "";
    if (!find_peer(given.text(option))) reject(option, given.text(option), "a compressor that --peers takes");
    return given.text(option);
}

options read_options(const reader& given) {
    options chosen;
    if (given.has("mode")) chosen.modes = given.names("mode", mode_names());
    chosen.kernels = given.names("kernel", kernel_names(), {{"best", kernel_names().front()}});
    chosen.calls = given.names("call", {"plain", "reused"});
    chosen.peers = read_peers(given);
    chosen.baseline = read_baseline(given, "baseline");
    chosen.size_baseline = read_baseline(given, "size-baseline");
    chosen.levels = given.numbers("level", to_level);
    chosen.block_sizes = given.numbers("block-size", to_block_size);
    chosen.threads = given.numbers("threads", to_threads);
    chosen.write_sizes = given.sizes("write-size");
    chosen.message_sizes = given.sizes("message-size");
    if (given.has("element-size")) chosen.element_size = to_element_size(given.text("element-size"));
    if (given.has("repeats")) {
        chosen.repeats = static_cast<unsigned>(to_number("repeats", given.text("repeats"), 1, max_repeats));
    }
    if (given.has("limit")) chosen.limit = to_number("limit", given.text("limit"), 1, max_input_size);
    if (given.has("format")) chosen.format = given.text("format");
    require_one_of("format", chosen.format, {"table", "markdown", "csv", "json"});
    if (given.has("csv")) chosen.csv_copy = given.text("csv");
    if (given.has("clock")) {
        require_one_of("clock", given.text("clock"), {"wall", "cpu"});
        chosen.by_cpu_time = given.text("clock") == "cpu";
    }
    chosen.means_only = given.has("summary");
    chosen.quiet = given.has("quiet");
    return chosen;
}

}  // namespace

std::optional<options> parse_options(const words& arguments, std::ostream& out) {
    const po::options_description described = describe_options();
    const po::parsed_options parsed = po::command_line_parser(arguments).options(described).run();
    po::variables_map given;
    po::store(parsed, given);

    if (given.count("help") != 0) {
        out << "Usage: hufflow-bench [OPTION]... FILE-OR-FOLDER...\n"
               "Measures the size and speed of hufflow beside other compressors, in memory.\n\n"
            << described;
        return std::nullopt;
    }
    if (given.count("version") != 0) {
        out << "hufflow-bench " << version() << '\n';
        return std::nullopt;
    }
    options chosen = read_options(reader(given));
    chosen.paths = po::collect_unrecognized(parsed.options, po::include_positional);
    if (chosen.paths.empty()) throw std::invalid_argument("name a file or folder to measure; see --help");
    return chosen;
}

}  // namespace hufflow::bench
