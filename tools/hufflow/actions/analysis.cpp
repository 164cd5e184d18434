#include "actions/analysis.hpp"

#include "common/text.hpp"
#include "files/input.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <utility>

namespace hufflow::command {
namespace {

std::string symbol_label(std::uint8_t byte) {
    if (byte >= ' ' && byte <= '~') return {'\'', static_cast<char>(byte), '\''};
    return "0x" + hexadecimal(byte, 2);
}

/// The share of the size that the Huffman code saves against one of `length` bits a symbol.
double saving(const analysis& found, unsigned length) {
    return found.size > 0 ? 1 - found.mean_length / length : 0;
}

void write_code_table(std::ostream& out, const analysis& found) {
    constexpr double chart_width = 28;
    std::uint64_t top_count = 0;
    for (const symbol_entry& symbol : found.symbols) top_count = std::max(top_count, symbol.count);
    const std::size_t count_width = std::max<std::size_t>(std::to_string(top_count).size(), 5) + 2;
    const std::size_t code_width = std::max<std::size_t>(found.symbols.back().code.size(), 4) + 2;
    const auto row = [&](const std::string& byte, const std::string& count, const std::string& share,
                         const std::string& length, std::string code, const std::string& chart) {
        if (!chart.empty()) code.resize(code_width, ' ');
        out << column(byte, 4) << column(count, count_width) << column(share, 8) << column(length, 6) << "  "
            << code << chart << '\n';
    };

    row("byte", "count", "share", "bits", "code", "");
    for (const symbol_entry& symbol : found.symbols) {
        const auto count = static_cast<double>(symbol.count);
        const auto cells = std::lround(chart_width * count / static_cast<double>(top_count));
        row(symbol_label(symbol.byte), std::to_string(symbol.count),
            percentage(count, static_cast<double>(found.size)), std::to_string(symbol.code.size()),
            symbol.code, std::string(static_cast<std::size_t>(cells), '#'));
    }
}

void write_costs(std::ostream& out, const analysis& found) {
    out << "entropy            " << decimal(found.entropy, 4) << " bits a symbol\n"
        << "mean code length   " << decimal(found.mean_length, 4) << " bits a symbol\n"
        << "efficiency         " << percentage(found.efficiency, 1) << '\n'
        << "Huffman code       " << found.coded_bits << " bits\n"
        << "8-bit code         " << 8 * found.size << " bits; Huffman saves "
        << percentage(saving(found, 8), 1) << '\n'
        << "fixed-length code  " << found.fixed_length * found.size << " bits, " << found.fixed_length
        << " a symbol; Huffman saves " << percentage(saving(found, found.fixed_length), 1) << '\n';
}

// In a quoted label, Graphviz gives a meaning to the backslash, the quote and HTML entities.
std::string dot_escaped(const std::string& text) {
    std::string result;
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        result += c;
        if (c == '&') result += "amp;";
    }
    return result;
}

}  // namespace

std::string as_text(const analysis& found) {
    std::ostringstream out;
    out << printable(input_label(found.name)) << ": " << found.size << " bytes, " << found.symbols.size()
        << " distinct\n\n";
    if (found.size > 0) {
        write_code_table(out, found);
        out << '\n';
        write_costs(out, found);
    }
    out << "hufflow file       " << found.compressed_size << " bytes";
    if (found.size > 0) {
        out << ", " << percentage(static_cast<double>(found.compressed_size), static_cast<double>(found.size))
            << " of the input";
    }
    out << found.transforms.as_remark() << '\n';
    return out.str();
}

std::string as_json(const analysis& found) {
    std::ostringstream out;
    out.precision(15);
    out << "{\n  \"name\": " << json_string(found.name)                       //
        << ",\n  \"original_size\": " << found.size                           //
        << ",\n  \"compressed_size\": " << found.compressed_size              //
        << ",\n  \"transforms\": " << found.transforms.as_json()              //
        << ",\n  \"entropy\": " << found.entropy                              //
        << ",\n  \"mean_length\": " << found.mean_length                      //
        << ",\n  \"efficiency\": " << found.efficiency                        //
        << ",\n  \"coded_bits\": " << found.coded_bits                        //
        << ",\n  \"fixed_length_bits\": " << found.fixed_length * found.size  //
        << ",\n  \"saving_vs_8_bit\": " << saving(found, 8)                   //
        << ",\n  \"saving_vs_fixed_length\": " << saving(found, found.fixed_length) << ",\n  \"symbols\": [";
    const char* separator = "\n";
    for (const symbol_entry& symbol : found.symbols) {
        out << std::exchange(separator, ",\n") << R"(    {"byte": )" << unsigned{symbol.byte}
            << R"(, "count": )" << symbol.count << R"(, "length": )" << symbol.code.size() << R"(, "code": ")"
            << symbol.code << R"("})";
    }
    out << "\n  ]\n}\n";
    return out.str();
}

// A node is named by the bits that lead to it, so dictionary order puts each 0 branch on the left.
std::string as_dot(const analysis& found) {
    std::map<std::string, std::uint64_t> weights;
    for (const symbol_entry& symbol : found.symbols) {
        for (std::size_t length = 0; length <= symbol.code.size(); ++length) {
            weights[symbol.code.substr(0, length)] += symbol.count;
        }
    }

    std::ostringstream out;
    out << "digraph huffman {\n"
           "  ordering=out;\n"
           "  node [fontname=monospace];\n"
           "  edge [fontname=monospace, arrowhead=none];\n";
    auto leaf = found.symbols.begin();  // the last node is the last leaf, so this never runs out early
    for (const auto& [bits, weight] : weights) {
        out << "  n" << bits << " [label=\"";
        if (bits == leaf->code) {
            out << dot_escaped(symbol_label((leaf++)->byte)) << "\\n"
                << weight << "\\n"
                << bits << "\", shape=box, style=filled, fillcolor=lightblue];\n";
        } else {
            out << weight << "\"];\n";
        }
        if (bits.empty()) continue;
        out << "  n" << bits.substr(0, bits.size() - 1) << " -> n" << bits << " [label=\" " << bits.back()
            << "\"];\n";
    }
    out << "}\n";
    return out.str();
}

}  // namespace hufflow::command
