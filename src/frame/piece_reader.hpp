#pragma once

#include "frame/piece_layout.hpp"
#include "pieces/decoder.hpp"

namespace hufflow::frame {

/// Decodes a block's pieces as they arrive, and holds their bytes until they have been taken.
class piece_reader {
public:
    void reset() noexcept {
        codec_.clear();
        taken_ = checked_ = 0;
    }

    /// Requires that ready() is empty. `shared` must stay in place until the next start.
    void start(const pieces::prepared_dictionary& shared) noexcept {
        HUFFLOW_ASSERT(!has_ready());
        codec_.start(shared);
        taken_ = checked_ = 0;
    }

    /// Restores the piece that `trail` is at, and returns its bytes. If it throws, ready() stays as it was.
    std::span<const std::byte> add(const piece_trail& trail, const piece_header& header,
                                   std::span<const std::byte> payload) {
        trail.restore(codec_, header, payload);
        checked_ += header.original_size;
        return codec_.content().last(header.original_size);
    }

    /// The checked bytes that are left to take. The span lasts until the next add().
    [[nodiscard]] std::span<const std::byte> ready() const noexcept {
        return codec_.content().subspan(taken_, checked_ - taken_);
    }
    [[nodiscard]] bool has_ready() const noexcept { return taken_ != checked_; }
    void consume(std::size_t size) noexcept { taken_ += size; }

    /// Of the pieces since the start.
    [[nodiscard]] const block::transform_tally& tally() const noexcept { return codec_.tally(); }

    /// For bare messages, while no block is open.
    pieces::decoder& codec() noexcept { return codec_; }

private:
    pieces::decoder codec_;
    std::size_t taken_ = 0;
    std::size_t checked_ = 0;
};

}  // namespace hufflow::frame
