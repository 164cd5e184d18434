// A second decoder, written from docs/format.md alone. It is slow, follows the document line by line,
// and shares no code with src/, so where the two agree the document is right.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>
#include <vector>

namespace hufflow::reference {

using bytes = std::vector<std::byte>;
using view = std::span<const std::byte>;

enum class fault { not_hufflow, unsupported, truncated, corrupt, wrong_dictionary };

/// What every function here throws for invalid input. `what()` names the rule that was broken.
struct failure : std::runtime_error {
    failure(fault reported, const char* rule) : std::runtime_error(rule), kind(reported) {}
    fault kind;
};

/// How a block, a segment, a piece or a message was written, in the document's numbers.
struct block_outline {
    struct section {
        std::size_t kind;
        std::size_t size;
    };

    bool coded = false;
    bool is_restored = false;  ///< Its transform was undone, and broke no rule.
    std::size_t original_size = 0;
    std::size_t transform = 0;  ///< Or 128 for segments, and 192 for a sequence payload.
    std::size_t element_size = 1;
    std::size_t residual = 0;
    bool big_endian = false;
    std::size_t head_size = 0;
    std::size_t sequences = 0;
    std::size_t record_size = 0;
    std::size_t row_length = 0;
    std::size_t padding_size = 0;
    std::size_t lanes = 0;
    std::vector<section> sections;
    bytes description;                   ///< What follows the transform's kind.
    std::vector<bytes> planes;           ///< Of matches.
    std::set<std::size_t> steps;         ///< Of columns of numbers.
    std::set<std::size_t> string_kinds;  ///< Of columns of strings.
    std::vector<block_outline> segments;
    std::vector<block_outline> pieces;
};

struct length_table {
    std::array<std::uint8_t, 256> lengths{};  ///< 0 for a value with no code
    std::size_t size = 0;                     ///< of the table, in bytes
};

struct dictionary {
    std::uint64_t id = 0;
    view content;
    std::optional<std::array<length_table, 3>> tables;  ///< If it is trained: literals, tokens and numbers.
};

/// `all` must outlive the result.
dictionary read_dictionary(view all);

struct decoded {
    bytes content;
    std::vector<block_outline> blocks;
    std::size_t frames = 0;
};

/// Decodes a whole input into `result`. After a failure, that holds the content that passed its checks,
/// and the outline of a failed block as far as it was read.
void decode(view input, decoded& result, const std::optional<dictionary>& given = {});

bytes decode_message(view message, const std::optional<dictionary>& given, block_outline& outline);

bytes decode_payload(view payload, std::size_t original_size, block_outline& outline);

/// Reads the table at the start of `input`.
length_table read_length_table(view input);

length_table standard_table(std::uint64_t number);

}  // namespace hufflow::reference
