#include "actions/analyze.hpp"

#include "actions/analysis.hpp"
#include "actions/transfer.hpp"
#include "actions/walk.hpp"
#include "terminal/console.hpp"

#include <hufflow/code.hpp>

#include <unistd.h>

#include <algorithm>
#include <bit>

namespace hufflow::command {
namespace {

std::string digits_of(codeword word) {
    std::string digits;
    for (unsigned bit = word.length; bit-- > 0;) digits += (word.bits >> bit & 1) != 0 ? '1' : '0';
    return digits;
}

std::vector<symbol_entry> code_table(const byte_counts& counts, std::span<const std::uint8_t> lengths) {
    const std::vector<codeword> codes = canonical_codes(lengths);
    std::vector<symbol_entry> table;
    for (std::size_t byte = 0; byte < counts.size(); ++byte) {
        if (counts[byte] == 0) continue;
        table.push_back({static_cast<std::uint8_t>(byte), counts[byte], digits_of(codes[byte])});
    }
    std::sort(table.begin(), table.end(), [](const auto& a, const auto& b) { return a.code < b.code; });
    return table;
}

analysis analyze(input& source, const options& settings) {
    analysis found;
    byte_counts counts{};
    encoder codec = encoder_for(settings);
    const sink measure = [&](std::span<const std::byte> data) { found.compressed_size += data.size(); };
    const sink count = [&](std::span<const std::byte> data) { counts = count_bytes(data, counts); };
    const bool show_progress =
        settings.messages != verbosity::quiet && !source.is_terminal() && !is_pipe(STDOUT_FILENO);
    compress_input(source, codec, measure, show_progress, count);

    const std::vector<std::uint8_t> lengths = optimal_lengths(counts);
    found.name = source.path();
    found.size = source.bytes_read();
    found.transforms = transform_shares(codec);
    found.symbols = code_table(counts, lengths);
    found.entropy = entropy(counts);
    found.mean_length = mean_length(counts, lengths);
    found.efficiency = efficiency(counts, lengths);
    found.coded_bits = cost_in_bits(counts, lengths);
    // A lone symbol takes one bit, as it does in the Huffman code.
    const auto distinct = static_cast<unsigned>(found.symbols.size());
    found.fixed_length = distinct < 2 ? distinct : std::bit_width(distinct - 1);
    return found;
}

}  // namespace

bool analyze_file(const options& settings) {
    return for_each_input(settings, [&](input& source) {
        const analysis found = analyze(source, settings);
        switch (settings.format) {
            case report_format::text:
                return print(as_text(found));
            case report_format::json:
                return print(as_json(found));
            case report_format::dot:
                return print(as_dot(found));
        }
    });
}

}  // namespace hufflow::command
