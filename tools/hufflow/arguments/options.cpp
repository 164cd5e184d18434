#include "arguments/options.hpp"

#include "arguments/flags.hpp"
#include "arguments/option_values.hpp"

#include <cstdlib>
#include <map>
#include <stdexcept>

namespace hufflow::command {
namespace {

/// The value of each flag by its long name. Of a repeated flag, the last counts.
using flag_values = std::map<std::string, std::string, std::less<>>;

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

// A bad value is no error: it would stop every tool that runs the command, far from whoever set it.
template <class Value, class Parser>
void store_variable(const std::string& name, Parser parse, Value& value, std::vector<std::string>& warnings) {
    const char* const text = std::getenv(name.c_str());
    if (text == nullptr || *text == '\0') return;
    try {
        value = parse(text);
    } catch (const std::invalid_argument& problem) {
        warnings.push_back("ignoring the value '" + std::string(text) + "' of " + name + ": " +
                           problem.what());
    }
}

void store_flags(const flag_values& given, options& result) {
    if (given.contains("cat")) result.task = action::decompress;
    if (given.contains("recompress")) result.task = action::recompress;
    if (given.contains("test")) result.task = action::test;
    if (given.contains("list")) result.task = action::list;
    if (given.contains("analyze")) result.task = action::analyze;
    if (given.contains("train")) result.task = action::train;
    if (given.contains("version")) result.task = action::version;
    if (given.contains("help")) result.task = action::help;
    if (given.contains("json")) result.format = report_format::json;
    if (given.contains("dot")) result.format = report_format::dot;
    result.recover = given.contains("recover");
    result.is_bare = given.contains("message");
    result.cat = given.contains("cat");
    result.force = given.contains("force") || result.cat;
    result.synchronous = given.contains("synchronous");
    result.sparse = !given.contains("no-sparse");
    result.recursive = given.contains("recursive");
    result.remove_input = given.contains("rm") && !given.contains("keep") && !result.recover;
    result.keep_input = given.contains("keep");

    store_value(given, "suffix", parse_suffix, result.suffix);
    store_value(given, "flush-timeout", parse_timeout, result.flush_timeout);
    store_value(given, "range", parse_range, result.range);
    store_value(given, "max-size", parse_max_size, result.max_size);
    store_value(given, "dictionary-size", parse_dictionary_size, result.dictionary_size);
    if (given.contains("dictionary")) result.dictionary_path = given.at("dictionary");

    // A range never takes the name of the whole file, for which it could be mistaken.
    if (given.contains("stdout") || result.cat || result.range) result.output.emplace("-");
    if (given.contains("output")) result.output = given.at("output");
}

void store_tuning(const flag_values& given, options& result) {
    result.huffman_only = given.contains("huffman-only");
    if (!result.huffman_only) result.codec.block_size = detail::block_size_for(result.codec.level);
    result.rsyncable = given.contains("rsyncable");
    // Its blocks are from half full to full, which would cost the default level's small ones too many
    // matches.
    if (result.rsyncable && result.codec.level == default_level) result.codec.block_size *= 2;
    result.no_lines = given.contains("no-lines");
    store_value(given, "compat", parse_release, result.compat);
    store_value(given, "threads", parse_threads, result.codec.threads);
    store_value(given, "block-size", parse_block_size, result.codec.block_size);
    store_value(given, "element-size", parse_element_size, result.codec.element_size);
    store_value(given, "record-size", parse_layout_size, result.record_size);
    store_value(given, "row-size", parse_layout_size, result.row_size);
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
    refuse_with("cat", {"compress", "test", "list", "analyze", "output", "range", "recover"});
    refuse_with("recompress", {"decompress", "cat", "test", "list", "analyze"});
    refuse_with("rsyncable", {"huffman-only", "dictionary", "flush-timeout", "message"});
    refuse_with("list", {"test"});
    refuse_with("output", {"stdout", "test", "list", "analyze"});
    refuse_with("train", {"decompress", "test", "list", "analyze", "message", "dictionary", "rm", "compat",
                          "cat", "recompress"});
    refuse_with("message", {"list", "analyze", "recover", "range", "flush-timeout", "cat", "recompress"});
    refuse_with("dictionary", {"huffman-only"});
    const bool training = result.task == action::train;
    if (!training) refuse_with("output", {"recursive"});
    refuse_with("json", {"dot"});
    refuse_with("recover", {"range"});

    const bool analyzing = result.task == action::analyze;
    const bool several = result.inputs.size() > 1;
    refuse_if(result.range && result.task != action::decompress, "--range works only with --decompress");
    refuse_if(result.recover && result.task != action::decompress && result.task != action::test,
              "--recover works only with --decompress or --test");
    const bool checks_blocks = result.task == action::test && !result.recover;
    refuse_if(result.max_size && result.task != action::decompress && !checks_blocks,
              "--max-size works only with --decompress, or with --test but not --recover");
    refuse_if(given.contains("json") && !analyzing && result.task != action::list && !result.recover,
              "--json works only with --list, --analyze or --recover");
    refuse_if(given.contains("dot") && !analyzing, "--dot works only with --analyze");
    refuse_if(analyzing && several, "--analyze takes one input");
    refuse_if(given.contains("output") && several && !training,
              "--output takes one input; use -c to join several");
    refuse_if(training && !result.output, "--train needs -o and the dictionary's name");
    refuse_if(given.contains("dictionary-size") && !training, "--dictionary-size works only with --train");
    refuse_if(result.dictionary_path == "" || result.dictionary_path == "-",
              "--dictionary needs a file name");
    refuse_if(result.is_bare && result.task == action::compress && result.output == "-" &&
                  (several || result.recursive),
              "--message writes one input to standard output, as joined messages cannot be told apart");
    refuse_if(result.output == "", "--output needs a file name");
}

}  // namespace

options parse_options(const std::vector<std::string>& arguments) {
    const command_line line = split_arguments(arguments);
    options result;
    store_variable("HUFFLOW_LEVEL", parse_level, result.codec.level, result.warnings);
    store_variable("HUFFLOW_THREADS", parse_threads, result.codec.threads, result.warnings);
    flag_values given;
    for (const auto& [name, value] : line.flags) {
        given[name] = value;
        apply_in_order(name, result);
    }
    result.inputs = line.operands;
    if (result.inputs.empty()) result.inputs.emplace_back("-");
    store_flags(given, result);
    store_tuning(given, result);
    if (result.task != action::help && result.task != action::version) check_combination(given, result);
    return result;
}

std::string help_text() {
    return R"(Usage: hufflow [OPTION]... [FILE]...
Compress each FILE to FILE.hfl, or restore it. The input is kept.
With no FILE, or when FILE is -, filter standard input to standard output.

Actions:
  -z, --compress          compress (the default)
  -d, --decompress        restore, from gzip data too
      --range=OFF:LEN     with -d, write only these bytes, to standard output
      --recover           with -d, restore what is left of a damaged file, with
                          zeros for the rest; with -t, only list what is lost
      --max-size=SIZE     with -d or -t, fail if an input restores to more
      --cat               print hufflow, gzip and plain data alike, as hflcat
      --recompress        turn FILE.gz into FILE.hfl, or redo FILE.hfl in place
  -t, --test              check every block and write nothing
  -l, --list              show sizes, ratio, frames and blocks
      --analyze           explain the input's byte counts and Huffman code
      --json              with -l, --analyze or --recover, report in JSON
      --dot               with --analyze, draw the code tree for Graphviz

Files:
  -c, --stdout            write to standard output
  -o, --output=FILE       write to FILE
  -S, --suffix=SUFFIX     use SUFFIX in place of .hfl
  -r, --recursive         work on the files in folders
  -f, --force             replace files, and allow devices, terminals and a
                          second suffix; with -dc, pass other data through
      --rm                remove each input once its output is safe on disk
  -k, --keep              keep the input, even with --rm
      --synchronous       sync each output to disk
  -n, --no-name           ignored, as no name or time is ever stored
  -N, --name              ignored too
      --no-sparse         write and read every zero, in place of holes
      --flush-timeout=MS  write out piped data once it has waited this long

Short data:
      --train             make a dictionary for -o, with each FILE as a sample
      --dictionary-size=SIZE  with --train, from 1K to 4M; default 64K
  -D, --dictionary=FILE   use this dictionary, or any file as plain content
      --message           write or read one bare message, in place of a frame

Tuning:
  -1 ... -9               level, from --fast (-1) to --best (-9); default -)" +
           std::to_string(default_level) + R"(
                          -1 to -3 find no repeats: for gzip's -1 use -4,
                          for its -6 use -5, and for its -9 use -6
      --huffman-only      seek no matches, records or columns; 1.0 reads this
      --no-lines          never cut tables, logs or JSON lines into columns
      --compat=RELEASE    write only what that release reads: 1.0 or 1.1
      --rsyncable         keep a change in the input local in the output
  -T, --threads=N         use N threads; default 0, one for each usable core
      --block-size=SIZE   a power of two from 4K to 4M; default 256K,
                          but for matches 1M at -5 to -8, and 4M at -9

Layout of the data, detected unless given; records and rows need -4 or more:
      --element-size=N    numbers of 1, 2, 3, 4 or 8 bytes
      --record-size=SIZE  records of SIZE bytes, such as pixels or structs
      --row-size=SIZE     a raster with rows of SIZE bytes, padding included

Messages:
  -q, --quiet, --silent   print only errors: no warnings or progress bar
  -v, --verbose           print the sizes and transforms of each file
  -h, --help              show this help
  -V, --version           show the version and the kernel in use

HUFFLOW_LEVEL and HUFFLOW_THREADS set the defaults of the level and of -T.
The exit status is 0 on success and 1 if anything failed.
)";
}

}  // namespace hufflow::command
