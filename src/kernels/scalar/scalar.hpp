// The portable kernel, which is also the plainest statement of what every kernel computes.
#pragma once

#include "kernels/kernel.hpp"

namespace hufflow::kernels::scalar {

void count(const std::uint8_t* data, std::size_t size, byte_counts& counts);
void count_rare(const std::uint8_t* data, std::size_t size, const byte_set& wanted, byte_counts& counts);
void encode_rows(lane_writer& writer, const byte_code& code, const std::uint8_t* symbols, std::size_t rows);
std::size_t decode_rows(lane_reader& reader, const byte_code& code, std::uint8_t* symbols, std::size_t rows);
void split(plane_format format, const std::uint8_t* elements, std::size_t count, std::uint8_t* const* planes);
void merge(plane_format format, const std::uint8_t* const* planes, std::size_t count, std::uint8_t* elements);

}  // namespace hufflow::kernels::scalar
