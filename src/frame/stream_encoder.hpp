#pragma once

#include "base/buffer.hpp"
#include "block/block.hpp"
#include "block/transform_tally.hpp"
#include "frame/end_record.hpp"
#include "frame/placement.hpp"
#include "parallel/pipeline.hpp"

#include <hufflow/params.hpp>

#include <array>
#include <vector>

namespace hufflow::frame {

/// Throws unless every setting is in range.
void validate(const params& settings);

/// The most that a frame of `size` original bytes takes, unless it is flushed.
std::size_t frame_bound(std::size_t size, std::size_t block_size);

/// The one writer of frames. Its calls are those of hufflow::encoder, except that after a throw the caller
/// must reset() it.
class stream_encoder {
public:
    explicit stream_encoder(const params& settings);

    void set(encoder_option option, std::uint64_t value);
    std::size_t write(std::span<const std::byte> in);
    std::span<std::byte> prepare();
    void commit(std::size_t size);
    void flush();
    void catch_up() { draining_ = true; }
    void finish();
    std::span<const std::byte> output();
    void consume(std::size_t size);
    [[nodiscard]] bool holds_data() const noexcept { return filled_ != 0 || !jobs_.empty(); }
    [[nodiscard]] const block::transform_tally& tally() const noexcept { return tally_; }
    void reset() noexcept;

    /// Write a whole frame straight from `in`. They require a fresh state.
    std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out);
    std::vector<std::byte> compress_to_vector(std::span<const std::byte> in);

    /// Starts afresh with other settings, unless they ask for another number of threads.
    bool adopt(const params& settings);
    void drop_jobs() noexcept { jobs_.clear(); }
    void stop_threads() noexcept { jobs_.stop_threads(); }
    [[nodiscard]] std::size_t working_set() const noexcept { return jobs_.working_set(); }

private:
    struct job {
        base::buffer input;
        base::buffer output;
        block::settings settings;
        placement* destination = nullptr;  // of the whole frame, if the caller gave one
        std::uint64_t content_offset = 0;
        std::span<const std::byte> original;
        std::span<std::byte> payload;  // with room before it for the headers
        block::encoded result{};

        void run(block::encoder& codec);
    };

    enum class phase : std::uint8_t { open, finishing, ended };

    void require_open() const;
    std::span<std::byte> block_space(std::size_t size);
    void add_to_block(std::size_t size);
    void submit_filled();
    void submit(std::span<const std::byte> original, placement* destination = nullptr);
    std::span<const std::byte> lend(std::span<const std::byte>& in, placement* destination);
    std::span<const std::byte> seal(const job& done);
    std::span<const std::byte> close();
    void open_frame(std::uint32_t tag, std::byte* record);

    block::settings settings_;
    phase phase_ = phase::open;
    bool draining_ = false;
    std::size_t filled_ = 0;    // bytes in the input of jobs_.back()
    std::size_t prepared_ = 0;  // bytes after them that may be committed
    std::uint64_t submitted_size_ = 0;
    std::span<const std::byte> ready_;
    ledger ledger_;
    block::transform_tally tally_;
    std::array<std::byte, 2 * header_size> empty_frame_{};
    std::vector<std::byte>
        zeros_;  // stands in for a block of them: unlike a copy, it stays in every core's cache
    placement placement_;
    parallel::pipeline<job, block::encoder> jobs_;
};

}  // namespace hufflow::frame
