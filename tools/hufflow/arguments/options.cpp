#include "arguments/options.hpp"

#include "arguments/option_values.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>
#include <cctype>
#include <map>
#include <stdexcept>

namespace hufflow::command {
namespace {

namespace po = boost::program_options;

/// The value of each flag by its long name. Of a repeated flag, the last counts.
using flag_values = std::map<std::string, std::string, std::less<>>;

po::options_description known_flags() {
    po::options_description flags;
    for (const char* name : {"compress,z", "decompress,uncompress,d",
                             "test,t",     "list,l",
                             "analyze",    "stdout,to-stdout,c",
                             "force,f",    "keep,k",
                             "rm",         "recursive,r",
                             "quiet,q",    "verbose,v",
                             "json",       "dot",
                             "help,h",     "version,V",
                             "fast,1",     ",2",
                             ",3",         ",4",
                             ",5",         ",6",
                             ",7",         ",8",
                             "best,9"}) {
        flags.add_options()(name, "");
    }
    for (const char* name : {"output,o", "suffix,S", "threads,T", "block-size", "element-size", "range"}) {
        flags.add_options()(name, new po::untyped_value, "");
    }
    return flags;
}

// Read as bundled flags, zstd's -19 would quietly mean -1 -9. Such a token is only marked, since the parser
// also shows us the values of flags.
std::vector<po::option> mark_other_levels(std::vector<std::string>& tokens) {
    const std::string token = tokens.front();
    if (!token.starts_with('-') || token.starts_with("--")) return {};
    const std::string flags = token.substr(0, token.find_first_of("oST"));  // the rest is a value
    const auto are_digits = [](unsigned char a, unsigned char b) {
        return std::isdigit(a) && std::isdigit(b);
    };
    if (flags.find('0') == std::string::npos &&
        std::ranges::adjacent_find(flags, are_digits) == flags.end()) {
        return {};
    }
    tokens.erase(tokens.begin());
    po::option marked("", {token});
    marked.unregistered = true;
    return {marked};
}

// Flags that override one another, as they do in gzip, apply in the order given.
void apply_in_order(const std::string& flag, options& result) {
    if (flag == "compress") result.task = action::compress;
    if (flag == "decompress") result.task = action::decompress;
    if (flag == "quiet") result.messages = verbosity::quiet;
    if (flag == "verbose") result.messages = verbosity::verbose;
    if (flag == "fast") result.codec.level = min_level;
    if (flag == "best") result.codec.level = max_level;
    if (flag.starts_with('-')) result.codec.level = flag[1] - '0';  // only the levels lack long names
}

template <class Value, class Parser>
void store_value(const flag_values& given, const std::string& flag, Parser parse, Value& value) {
    const auto found = given.find(flag);
    if (found == given.end()) return;
    try {
        value = parse(found->second);
    } catch (const std::invalid_argument& problem) {
        throw std::runtime_error("invalid value '" + found->second + "' for --" + flag + ": " +
                                 problem.what());
    }
}

void store_flags(const flag_values& given, options& result) {
    if (given.contains("test")) result.task = action::test;
    if (given.contains("list")) result.task = action::list;
    if (given.contains("analyze")) result.task = action::analyze;
    if (given.contains("version")) result.task = action::version;
    if (given.contains("help")) result.task = action::help;
    if (given.contains("json")) result.format = report_format::json;
    if (given.contains("dot")) result.format = report_format::dot;
    result.force = given.contains("force");
    result.recursive = given.contains("recursive");
    result.remove_input = given.contains("rm") && !given.contains("keep");

    store_value(given, "suffix", parse_suffix, result.suffix);
    store_value(given, "range", parse_range, result.range);
    store_value(given, "threads", parse_threads, result.codec.threads);
    store_value(given, "block-size", parse_block_size, result.codec.block_size);
    store_value(given, "element-size", parse_element_size, result.codec.element_size);

    // A range never takes the name of the whole file, for which it could be mistaken.
    if (given.contains("stdout") || result.range) result.output.emplace("-");
    if (given.contains("output")) result.output = given.at("output");
}

void refuse_if(bool wrong, const std::string& message) {
    if (wrong) throw std::runtime_error(message);
}

void check_combination(const flag_values& given, const options& result) {
    const auto refuse_with = [&](const std::string& flag, std::initializer_list<const char*> others) {
        for (const char* other : others) {
            refuse_if(given.contains(flag) && given.contains(other),
                      "--" + flag + " cannot be used with --" + other);
        }
    };
    refuse_with("analyze", {"test", "list", "decompress", "recursive"});
    refuse_with("list", {"test"});
    refuse_with("output", {"stdout", "test", "list", "analyze", "recursive"});
    refuse_with("json", {"dot"});

    const bool analyzing = result.task == action::analyze;
    const bool several = result.inputs.size() > 1;
    refuse_if(result.range && result.task != action::decompress, "--range works only with --decompress");
    refuse_if(given.contains("json") && !analyzing && result.task != action::list,
              "--json works only with --list or --analyze");
    refuse_if(given.contains("dot") && !analyzing, "--dot works only with --analyze");
    refuse_if(analyzing && several, "--analyze takes one input");
    refuse_if(given.contains("output") && several, "--output takes one input; use -c to join several");
    refuse_if(result.output == "", "--output needs a file name");
}

}  // namespace

options parse_options(const std::vector<std::string>& arguments) {
    const po::options_description flags = known_flags();
    const po::parsed_options parsed =
        po::command_line_parser(arguments).options(flags).extra_style_parser(mark_other_levels).run();

    options result;
    flag_values given;
    for (const po::option& option : parsed.options) {
        const std::string value = option.value.empty() ? "" : option.value.front();
        refuse_if(option.unregistered, "invalid level in '" + value + "': levels run from -1 to -9");
        if (option.position_key >= 0) {
            result.inputs.push_back(value);
        } else {
            given[option.string_key] = value;
            apply_in_order(option.string_key, result);
        }
    }
    if (result.inputs.empty()) result.inputs.emplace_back("-");
    store_flags(given, result);
    if (result.task != action::help && result.task != action::version) check_combination(given, result);
    return result;
}

std::string help_text() {
    return R"(Usage: hufflow [OPTION]... [FILE]...
Compress each FILE to FILE.hfl, or restore it. The input is kept.
With no FILE, or when FILE is -, filter standard input to standard output.

Actions:
  -z, --compress          compress (the default)
  -d, --decompress        restore
      --range=OFF:LEN     with -d, write only these bytes, to standard output
  -t, --test              check every block and write nothing
  -l, --list              show sizes, ratio, frames and blocks
      --analyze           explain the input's byte counts and Huffman code
      --json              with -l or --analyze, report in JSON
      --dot               with --analyze, draw the code tree for Graphviz

Files:
  -c, --stdout            write to standard output
  -o, --output=FILE       write to FILE
  -S, --suffix=SUFFIX     use SUFFIX in place of .hfl
  -r, --recursive         work on the files in folders
  -f, --force             replace files, and allow compressed data on a
                          terminal; with -dc, pass other data through
      --rm                remove each input once its output is safe on disk
  -k, --keep              keep the input, even with --rm

Tuning:
  -1 ... -9               level, from --fast (-1) to --best (-9); default -3
  -T, --threads=N         use N threads; default 0, one for each usable core
      --block-size=SIZE   a power of two from 4K to 4M; default 256K
      --element-size=N    the data is numbers of 1, 2, 4 or 8 bytes;
                          default 0, detect

Messages:
  -q, --quiet             print only errors: no warnings or progress bar
  -v, --verbose           print a line for each file
  -h, --help              show this help
  -V, --version           show the version and the kernel in use

The exit status is 0 on success and 1 if anything failed.
)";
}

}  // namespace hufflow::command
