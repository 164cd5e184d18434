// Constants of Yann Collet's specification of XXH3.
#pragma once

#include <cstddef>
#include <cstdint>

namespace hufflow::kernels {

inline constexpr std::size_t hash_lanes = 8;
inline constexpr unsigned stripes_in_round = 16;
inline constexpr std::uint64_t first_sums[hash_lanes] = {
    0xC2B2AE3D,         0x9E3779B185EBCA87, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9,
    0x85EBCA77C2B2AE63, 0x85EBCA77,         0x27D4EB2F165667C5, 0x9E3779B1};

inline constexpr std::uint32_t scramble_multiplier = 0x9E3779B1;
inline constexpr std::uint64_t size_multiplier = 0x9E3779B185EBCA87;
inline constexpr std::uint64_t avalanche_multiplier = 0x165667919E3779F9;

// Where keys lie in the secret.
inline constexpr std::size_t merge_key_offset = 11;
inline constexpr std::size_t last_stripe_key_offset = 121;
inline constexpr std::size_t scramble_key_offset = 128;

}  // namespace hufflow::kernels
