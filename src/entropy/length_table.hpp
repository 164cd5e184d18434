// A Huffman section's code lengths, to and from their compact form.
#pragma once

#include "base/payload_io.hpp"
#include "code/byte_code.hpp"

#include <array>

namespace hufflow::entropy_coding {

class packed_lengths {
public:
    /// The lengths must form a complete code.
    explicit packed_lengths(const code::byte_lengths& lengths);

    /// A standard table, which is named by its number.
    explicit packed_lengths(std::uint8_t number) : size_(1) { bytes_[0] = number; }

    [[nodiscard]] byte_span bytes() const { return {bytes_.data(), size_}; }

    /// No symbol takes more than a byte.
    static constexpr std::size_t max_size = code::byte_values;

private:
    std::array<std::uint8_t, max_size + sizeof(std::uint64_t)> bytes_;  // with room for the last store
    std::size_t size_;
};

/// Throws unless the lengths form a complete code.
code::byte_lengths read_lengths(payload_reader& in);

}  // namespace hufflow::entropy_coding
