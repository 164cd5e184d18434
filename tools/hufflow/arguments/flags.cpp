#include "arguments/flags.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>
#include <array>
#include <cctype>
#include <sstream>
#include <stdexcept>

namespace hufflow::command {
namespace {

namespace po = boost::program_options;

constexpr const char* letters_with_values = "oDST";

po::options_description known_flags() {
    po::options_description flags;
    const auto plain = [&](std::initializer_list<const char*> names) {
        for (const char* name : names) flags.add_options()(name, "");
    };
    const auto with_values = [&](std::initializer_list<const char*> names) {
        for (const char* name : names) flags.add_options()(name, new po::untyped_value, "");
    };
    plain({"compress,z", "decompress,uncompress,d", "test,t", "list,l", "analyze", "recover", "json", "dot"});
    plain({"stdout,to-stdout,c", "force,f", "keep,k", "rm", "recursive,r", "no-name,n", "no-sparse"});
    plain({"fast,1", ",2", ",3", ",4", ",5", ",6", ",7", ",8", "best,9", "huffman-only", "no-lines"});
    plain({"cat", "recompress", "rsyncable", "name,N", "synchronous"});
    plain({"quiet,silent,q", "verbose,v", "help,h", "version,V"});
    plain({"train", "message"});
    with_values({"dictionary,D", "dictionary-size"});
    with_values({"output,o", "suffix,S", "range", "max-size", "threads,T", "flush-timeout"});
    with_values({"block-size", "element-size", "record-size", "row-size", "compat"});
    return flags;
}

// Read as bundled flags, zstd's -19 would quietly mean -1 -9.
void refuse_other_levels(const std::string& bundle) {
    const std::string letters = bundle.substr(0, bundle.find_first_of(letters_with_values));
    const auto are_digits = [](unsigned char a, unsigned char b) {
        return std::isdigit(a) && std::isdigit(b);
    };
    if (letters.find('0') != std::string::npos ||
        std::ranges::adjacent_find(letters, are_digits) != letters.end()) {
        throw std::runtime_error("invalid level in '" + bundle + "': levels run from -1 to -9");
    }
}

// An abbreviation keeps the meaning that it had in the first release that took it, whatever flags came later.
// These are the long flags that each release added.
constexpr std::array released_flags = {
    "analyze best block-size compress decompress dot element-size fast flush-timeout force help json keep "
    "list "
    "no-name output quiet range recursive rm stdout suffix test threads to-stdout uncompress verbose version",
    "huffman-only no-sparse record-size recover row-size",
};

void spell_out(std::string& word) {
    const std::size_t length = std::min(word.find('='), word.size()) - 2;
    const std::string start = word.substr(2, length);
    std::vector<std::string> meanings;
    for (const char* release : released_flags) {
        std::istringstream names(release);
        for (std::string name; names >> name;) {
            if (name.starts_with(start)) meanings.push_back(name);
        }
        if (!meanings.empty()) break;
    }
    if (meanings.size() == 1) word.replace(2, length, meanings.front());
}

bool awaits_value(const std::string& word, const po::options_description& flags) {
    if (!word.starts_with("--")) return word.find_first_of(letters_with_values) == word.size() - 1;
    if (word.find('=') != std::string::npos) return false;
    const po::option_description* const known = flags.find_nothrow(word.substr(2), true);
    return known != nullptr && known->semantic()->min_tokens() > 0;
}

// Boost's parser refuses a value that looks like a flag, as in -S -z, unless the two are one word.
std::vector<std::string> with_values_attached(std::vector<std::string> words,
                                              const po::options_description& flags) {
    for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
        if (!word->starts_with('-')) continue;
        const bool is_long = word->starts_with("--");
        is_long ? spell_out(*word) : refuse_other_levels(*word);
        const auto next = word + 1;
        if (next != words.end() && next->starts_with('-') && awaits_value(*word, flags)) {
            word->append(is_long ? "=" : "").append(*next);
            words.erase(next);
        }
    }
    return words;
}

}  // namespace

command_line split_arguments(const std::vector<std::string>& arguments) {
    const po::options_description flags = known_flags();
    const po::parsed_options parsed =
        po::command_line_parser(with_values_attached(arguments, flags)).options(flags).run();

    command_line result;
    for (const po::option& option : parsed.options) {
        const std::string value = option.value.empty() ? "" : option.value.front();
        if (option.position_key >= 0) {
            result.operands.push_back(value);
        } else {
            result.flags.push_back({option.string_key, value});
        }
    }
    return result;
}

}  // namespace hufflow::command
