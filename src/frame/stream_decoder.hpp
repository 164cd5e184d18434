#pragma once

#include "base/buffer.hpp"
#include "block/block.hpp"
#include "block/transform_tally.hpp"
#include "frame/scanner.hpp"
#include "parallel/pipeline.hpp"

#include <hufflow/params.hpp>

#include <exception>
#include <optional>
#include <vector>

namespace hufflow::frame {

/// The one sequential reader of frames. Its calls are those of hufflow::decoder, except that after a throw
/// the caller must reset() it.
class stream_decoder {
public:
    explicit stream_decoder(const decompress_params& settings);

    std::size_t write(std::span<const std::byte> in, std::span<std::byte> room);
    std::span<std::byte> prepare();
    void commit(std::size_t size, std::span<std::byte> room);
    void flush() { draining_ = true; }
    void finish();
    std::span<const std::byte> output();
    void consume(std::size_t size);
    [[nodiscard]] const summary& contents() const noexcept { return scanner_.totals(); }
    [[nodiscard]] const block::transform_tally& tally() const noexcept { return tally_; }
    [[nodiscard]] bool at_flush_point() const noexcept;
    void reset() noexcept;

    /// Restore all of `in` without copying it. They require a fresh state.
    std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out);
    void decompress_onto(std::span<const std::byte> in, std::vector<std::byte>& out);

    /// Starts afresh with other settings, unless they ask for another number of threads.
    bool adopt(const decompress_params& settings);
    void drop_jobs() noexcept { jobs_.clear(); }
    void stop_threads() noexcept { jobs_.stop_threads(); }
    [[nodiscard]] std::size_t working_set() const noexcept { return jobs_.working_set(); }

private:
    struct job {
        base::buffer input;
        base::buffer output;
        block_record record;
        std::span<const std::byte> payload;
        std::span<std::byte> original;
        block::transform_tally transforms;
        bool is_short = false;

        void run(block::decoder& codec) {
            record.restore(codec, payload, original);
            transforms = codec.tally();
        }
    };

    [[nodiscard]] bool accepts_input() const noexcept { return !fault_ && jobs_.has_room(); }
    void require_open() const;
    template <class Step>
    void deferring_faults(Step step);
    std::size_t take(std::span<const std::byte> in, bool outlives_jobs);
    std::span<std::byte> gathering_space();
    void gather(std::size_t size);
    void pass(std::span<const std::byte> piece);
    void submit(const block_record& record, std::span<const std::byte> payload);
    void check_output_size(std::uint64_t size) const;
    std::span<const std::byte> lend(std::span<const std::byte>& in);

    std::uint64_t max_output_size_;
    std::optional<std::span<std::byte>> destination_;  // of all the output, in place of the jobs' buffers
    std::span<std::byte> room_;                        // for the block that the current call completes
    bool finished_ = false;
    bool draining_ = false;
    bool gave_short_block_ = false;
    std::size_t gathered_ = 0;  // bytes of the next piece in gathering_space()
    std::size_t prepared_ = 0;  // bytes after them that may be committed
    std::span<const std::byte> ready_;
    std::exception_ptr fault_;  // held back until the blocks before it are out
    scanner scanner_;
    block::transform_tally tally_;
    base::buffer framing_;  // gathers the pieces that are not blocks' payloads
    parallel::pipeline<job, block::decoder> jobs_;
};

}  // namespace hufflow::frame
