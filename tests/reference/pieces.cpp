// "Blocks in pieces" of docs/format.md.
#include "pieces.hpp"

#include "hashes.hpp"
#include "sequence_payloads.hpp"

namespace hufflow::reference {
namespace {

struct piece_header {
    std::uint64_t size = 0;  ///< of the header
    std::uint64_t check = 0;
    std::uint64_t original_size = 0;  ///< 0 in the closing mark
    std::uint64_t payload_size = 0;
};

piece_header read_piece_header(reader& in) {
    const std::uint64_t check = in.integer(4);
    std::uint64_t x = in.integer(2);
    if (bits(x, 0, 0) == 1) return {6, check, bits(x, 1, 9) + 1, bits(x, 10, 15) + 1};
    if (bits(x, 1, 1) == 1) {
        x |= in.integer(1) << 16;
        return {7, check, bits(x, 2, 13) + 1, bits(x, 14, 23) + 1};
    }
    if (bits(x, 2, 2) == 1) {
        x |= in.integer(4) << 16;
        return {10, check, bits(x, 3, 24) + 1, bits(x, 25, 47) + 1};
    }
    require(x == 0, "the closing mark's integer");
    return {6, check};
}

}  // namespace

position read_pieces(reader& in, position at, std::uint64_t block_size, const std::optional<dictionary>& used,
                     decoded& result) {
    block_outline& block = result.blocks.emplace_back();
    sequence_state state(used);
    std::uint64_t taken = 0;
    piece_header header = read_piece_header(in);
    for (; header.original_size != 0; header = read_piece_header(in)) {
        require(header.payload_size <= header.original_size, "a piece's payload exceeds its original");
        require(block.original_size + header.original_size <= block_size, "the pieces exceed the block size");
        require(taken < block_size, "the closing mark is overdue");

        const view payload = in.take(header.payload_size);
        const bytes original = state.decode_piece(payload, header.original_size, block.pieces.emplace_back());
        require(header.check == check_of(original, at.content_offset, at.previous_check),
                "the piece's check");

        append_bytes(result.content, original);
        block.original_size += header.original_size;
        taken += header.size + header.payload_size;
        at.content_offset += header.original_size;
        at.previous_check = header.check;
    }
    require(!block.pieces.empty(), "a block has no pieces");
    require(header.check == at.previous_check, "the closing mark's check");
    at.block_number += 1;
    at.frame_offset += taken + header.size;
    return at;
}

}  // namespace hufflow::reference
