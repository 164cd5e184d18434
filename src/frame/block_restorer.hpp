#pragma once

#include "frame/layout.hpp"
#include "pieces/decoder.hpp"

#include <memory>

namespace hufflow::frame {

/// What a frame's pieces start from. Throws if the frame needs a dictionary, and `given` is not that one.
const pieces::prepared_dictionary& dictionary_for(const frame_header& frame, const dictionary& given);

/// Decodes and checks whole blocks of every kind. Holds one thread's scratch memory.
class block_restorer {
public:
    /// `shared` is the frame's. If it throws, `original` is all zeros beyond sound_size().
    void restore(const block_record& block, const pieces::prepared_dictionary& shared,
                 std::span<const std::byte> payload, std::span<std::byte> original);

    /// For a block that is not in pieces. It returns the hash, as block::decoder does.
    std::uint32_t decode(record_kind kind, const pieces::prepared_dictionary& shared,
                         std::span<const std::byte> payload, std::uint64_t payload_offset,
                         std::uint64_t content_offset, std::span<std::byte> original);

    /// After a throw, the size of the pieces that passed their checks before the fault.
    [[nodiscard]] std::size_t sound_size() const noexcept { return sound_size_; }

    /// Of the last block that was restored.
    [[nodiscard]] const block::transform_tally& tally() const noexcept { return tally_; }

private:
    pieces::decoder& piece_decoder();
    void restore_pieces(const block_record& block, const pieces::prepared_dictionary& shared,
                        std::span<const std::byte> payload, std::span<std::byte> original);

    block::decoder blocks_;
    std::unique_ptr<pieces::decoder> pieces_;  // its tables are large, and most frames have no use for it
    block::transform_tally tally_;
    std::size_t sound_size_ = 0;
};

}  // namespace hufflow::frame
