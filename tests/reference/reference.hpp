// A second decoder, written from docs/format.md alone. It is slow, follows the document line by line,
// and shares no code with src/, so where the two agree the document is right.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

namespace hufflow::reference {

using bytes = std::vector<std::byte>;
using view = std::span<const std::byte>;

enum class fault { not_hufflow, unsupported, truncated, corrupt };

/// What every function here throws for invalid input. `what()` names the rule that was broken.
struct failure : std::runtime_error {
    failure(fault reported, const char* rule) : std::runtime_error(rule), kind(reported) {}
    fault kind;
};

/// How a block was written, in the document's numbers.
struct block_outline {
    struct section {
        std::size_t kind;
        std::size_t size;
    };

    bool coded = false;
    std::size_t original_size = 0;
    std::size_t transform = 0;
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
    bytes description;          ///< What follows the transform's kind.
    std::vector<bytes> planes;  ///< Of matches.
    std::vector<block_outline> segments;
};

struct decoded {
    bytes content;
    std::vector<block_outline> blocks;
    std::size_t frames = 0;
};

/// Decodes a whole input into `result`. After a failure, that holds the content that passed its checks,
/// and the outline of a failed block as far as it was read.
void decode(view input, decoded& result);

bytes decode_payload(view payload, std::size_t original_size, block_outline& outline);

struct length_table {
    std::array<std::uint8_t, 256> lengths{};  ///< 0 for a value with no code
    std::size_t size = 0;                     ///< of the table, in bytes
};

/// Reads the table at the start of `input`.
length_table read_length_table(view input);

length_table standard_table(std::uint64_t number);

}  // namespace hufflow::reference
