// The command line.
#pragma once

#include <hufflow/dictionary.hpp>
#include <hufflow/params.hpp>

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace hufflow::command {

enum class action { compress, decompress, recompress, test, list, analyze, train, help, version };
enum class report_format { text, json, dot };
enum class verbosity { quiet, normal, verbose };

/// Part of the original data. `offset + length` does not overflow.
struct byte_range {
    std::uint64_t offset = 0;
    std::uint64_t length = 0;
};

struct options {
    action task = action::compress;
    std::vector<std::string> inputs;    ///< Never empty; "-" is standard input.
    std::optional<std::string> output;  ///< "-" is standard output. If absent, it is named after the input.
    std::string suffix = ".hfl";
    std::optional<byte_range> range;
    std::optional<std::uint64_t> max_size;  ///< The most that one input may restore to.
    std::optional<std::string> dictionary_path;
    dictionary shared;  ///< Loaded from there, once the options are known to be sound.
    std::size_t dictionary_size = default_dictionary_size;
    bool is_bare = false;  ///< Messages, in place of frames.
    params codec{.threads = 0};
    bool huffman_only = false;
    bool no_lines = false;
    bool rsyncable = false;
    unsigned compat = 0;
    std::size_t record_size = 0;                 ///< 0: detect.
    std::size_t row_size = 0;                    ///< 0: detect.
    std::chrono::milliseconds flush_timeout{0};  ///< 0: none.
    report_format format = report_format::text;
    verbosity messages = verbosity::normal;
    bool sparse = true;
    bool recover = false;
    bool cat = false;  ///< As -dcf, but gzip data is restored too.
    bool force = false;
    bool recursive = false;
    bool remove_input = false;
    bool keep_input = false;
    bool synchronous = false;
    std::vector<std::string> warnings;  ///< Of what was ignored in the environment.
};

inline bool reads_frames(const options& settings) {
    return settings.task != action::compress && settings.task != action::analyze &&
           settings.task != action::train;
}

inline bool writes_frames(const options& settings) {
    return settings.task == action::compress || settings.task == action::recompress;
}

/// The environment gives the defaults. Throws an exception whose message names the wrong flag or value.
options parse_options(const std::vector<std::string>& arguments);

std::string help_text();

}  // namespace hufflow::command
