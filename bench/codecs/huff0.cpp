// huff0, the Huffman coder inside zstd, called as zstd calls it for literals. It has no format of its
// own, so each block gets a three-byte size here, and no checksum.
#include "codecs/codecs.hpp"

#include <zstd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <stdexcept>

// Private to libzstd, which installs no header for them. CMake admits only the releases that have
// these signatures.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
using huff0_compress = std::size_t(void* out, std::size_t capacity, const void* in, std::size_t size,
                                   unsigned max_symbol, unsigned max_length, void* workspace,
                                   std::size_t workspace_size, std::size_t* old_table, int* repeat,
                                   int flags);
using huff0_decompress = std::size_t(std::uint32_t* table, void* out, std::size_t size, const void* in,
                                     std::size_t packed_size, void* workspace, std::size_t workspace_size,
                                     int flags);
huff0_compress HUF_compress1X_repeat, HUF_compress4X_repeat;
huff0_decompress HUF_decompress1X1_DCtx_wksp, HUF_decompress4X_hufOnly_wksp;
}
// NOLINTEND(readability-identifier-naming)

namespace hufflow::bench {
namespace {

constexpr std::size_t block_size = std::size_t{128} << 10;  // the most that huff0 takes
constexpr std::size_t four_streams_from = 256;
constexpr std::size_t header_size = 3;
constexpr unsigned max_symbol = 255;
constexpr unsigned max_code_length = 11;
constexpr std::uint32_t table_log = 12;

// Two packed sizes have a meaning of their own.
constexpr std::size_t incompressible = 0;
constexpr std::size_t one_symbol = 1;

/// The BMI2 flag selects huff0's fastest loops, which it then runs without asking the CPU.
int cpu_flags() {
#if defined(__x86_64__)
    constexpr int bmi2_flag = 1;
    if (__builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")) return bmi2_flag;
#endif
    return 0;
}

std::size_t checked(std::size_t result) {
    if (ZSTD_isError(result) != 0) throw std::runtime_error(ZSTD_getErrorName(result));
    return result;
}

void write_header(std::size_t packed_size, byte_span out) {
    for (std::size_t i = 0; i < header_size; ++i) out[i] = static_cast<std::byte>(packed_size >> (8 * i));
}

std::size_t read_header(byte_view in) {
    std::size_t packed_size = 0;
    for (std::size_t i = 0; i < header_size; ++i)
        packed_size |= std::to_integer<std::size_t>(in[i]) << (8 * i);
    return packed_size;
}

class huff0_codec final : public codec {
public:
    /// huff0 falls back on a slower loop unless it has room for a block of its longest codes.
    std::size_t bound(std::size_t size) override {
        constexpr std::size_t table_room = 1024;
        return size + (size / block_size + 1) * header_size + std::min(size, block_size) + table_room;
    }

    std::size_t compress(byte_view in, byte_span out) override {
        std::size_t written = 0;
        for (std::size_t at = 0; at < in.size(); at += block_size) {
            written += pack(in.subspan(at, std::min(block_size, in.size() - at)), out.subspan(written));
        }
        return written;
    }

    std::size_t decompress(byte_view in, byte_span out) override {
        for (std::size_t at = 0; at < out.size(); at += block_size) {
            in = in.subspan(unpack(in, out.subspan(at, std::min(block_size, out.size() - at))));
        }
        return out.size();
    }

private:
    /// Returns the bytes written.
    std::size_t pack(byte_view block, byte_span out) {
        const byte_span payload = out.subspan(header_size);
        auto* const call = block.size() < four_streams_from ? HUF_compress1X_repeat : HUF_compress4X_repeat;
        const std::size_t packed_size =
            checked(call(payload.data(), payload.size(), block.data(), block.size(), max_symbol,
                         max_code_length, workspace_.data(), sizeof workspace_, nullptr, nullptr, flags_));
        write_header(packed_size, out);
        if (packed_size != incompressible) return header_size + packed_size;
        std::memcpy(payload.data(), block.data(), block.size());
        return header_size + block.size();
    }

    /// Returns the bytes read.
    std::size_t unpack(byte_view in, byte_span block) {
        const std::size_t packed_size = read_header(in);
        const byte_view payload = in.subspan(header_size);
        if (packed_size == incompressible) {
            std::memcpy(block.data(), payload.data(), block.size());
            return header_size + block.size();
        }
        if (packed_size == one_symbol) {
            std::memset(block.data(), std::to_integer<int>(payload[0]), block.size());
        } else {
            auto* const call = block.size() < four_streams_from ? HUF_decompress1X1_DCtx_wksp
                                                                : HUF_decompress4X_hufOnly_wksp;
            table_[0] = table_log * 0x01000001;  // the table's capacity, in either byte order
            checked(call(table_.data(), block.data(), block.size(), payload.data(), packed_size,
                         workspace_.data(), sizeof workspace_, flags_));
        }
        return header_size + packed_size;
    }

    alignas(64) std::array<std::uint64_t, 2048> workspace_{};
    std::array<std::uint32_t, 1 + (1U << table_log)> table_{};
    int flags_ = cpu_flags();
};

}  // namespace

contender make_huff0() {
    if (ZSTD_versionNumber() != ZSTD_VERSION_NUMBER) {
        throw std::runtime_error("libzstd.a and zstd.h are of different releases, so huff0 cannot be called");
    }
    return {{.name = huff0_name, .version = ZSTD_versionString()}, std::make_unique<huff0_codec>()};
}

}  // namespace hufflow::bench
