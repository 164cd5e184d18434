#pragma once

#include "base/buffer.hpp"
#include "block/block.hpp"
#include "block/transform_tally.hpp"
#include "frame/block_restorer.hpp"
#include "frame/piece_reader.hpp"
#include "frame/scanner.hpp"
#include "parallel/pipeline.hpp"

#include <hufflow/params.hpp>

#include <exception>
#include <optional>
#include <vector>

namespace hufflow::frame {

/// The one sequential reader of frames. Its calls are those of hufflow::decoder, except that after a throw
/// the caller must reset() it.
///
/// Blocks are jobs for the threads. Pieces are decoded at once, by the calling thread, unless their whole
/// block is at hand and there are threads to take it.
class stream_decoder {
public:
    explicit stream_decoder(const decompress_params& settings);

    void set(decoder_option option, std::uint64_t value);
    /// Requires a fresh state.
    void set_dictionary(const dictionary& shared) noexcept { dictionary_ = shared; }
    std::size_t write(std::span<const std::byte> in, std::span<std::byte> room);
    std::span<std::byte> prepare();
    void commit(std::size_t size, std::span<std::byte> room);
    void flush() { draining_ = true; }
    void finish();
    std::span<const std::byte> output();
    void consume(std::size_t size);
    [[nodiscard]] const summary& contents() const noexcept { return scanner_.totals(); }
    [[nodiscard]] block::transform_tally tally() const noexcept;
    [[nodiscard]] bool at_flush_point() const noexcept;
    void reset() noexcept;

    /// Restore all of `in` without copying it. They require a fresh state.
    std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out);
    void decompress_onto(std::span<const std::byte> in, std::vector<std::byte>& out);
    std::size_t decompress_message(std::span<const std::byte> in, std::span<std::byte> out);

    /// Starts afresh with other settings and no dictionary, unless they ask for another number of threads.
    bool adopt(const decompress_params& settings);
    void drop_jobs() noexcept { jobs_.clear(); }
    void stop_threads() noexcept { jobs_.stop_threads(); }
    [[nodiscard]] std::size_t working_set() const noexcept { return jobs_.working_set(); }

private:
    struct job {
        base::buffer input;
        base::buffer output;
        block_record record;
        const pieces::prepared_dictionary* shared = nullptr;
        std::span<const std::byte> payload;
        std::span<std::byte> original;
        block::transform_tally transforms;
        std::exception_ptr fault;  // in a piece after `original`, which then holds the sound ones
        bool is_short = false;     // or in pieces: its writer may have paused after it

        void run(block_restorer& codec);
    };

    [[nodiscard]] bool has_pieces_ready() const noexcept { return pieces_ && pieces_->has_ready(); }
    [[nodiscard]] bool accepts_input() const noexcept;
    void require_open() const;
    template <class Step>
    void deferring_faults(Step step);
    std::size_t take(std::span<const std::byte> in, bool outlives_jobs);
    std::span<std::byte> gathering_space();
    void gather(std::size_t size);
    bool pass(std::span<const std::byte> part);
    std::size_t take_pieces(std::span<const std::byte> in, bool outlives_jobs);
    bool submit_pieces(std::span<const std::byte> in, bool outlives_jobs);
    void restore_piece(const piece_header& header, std::span<const std::byte> payload);
    piece_reader& piece_coder();
    void submit(const block_record& record, std::span<const std::byte> payload);
    [[nodiscard]] std::uint64_t output_limit() const noexcept;
    void check_output_size(std::uint64_t size) const;
    std::span<const std::byte> lend(std::span<const std::byte>& in);

    std::uint64_t max_output_size_;
    bool stops_at_frame_end_ = false;
    dictionary dictionary_;
    const pieces::prepared_dictionary* shared_ = nullptr;  // the current frame's
    std::optional<std::span<std::byte>> destination_;      // of all the output, in place of the jobs' buffers
    std::span<std::byte> room_;                            // for the block that the current call completes
    bool finished_ = false;
    bool draining_ = false;
    bool gave_short_block_ = false;
    std::size_t gathered_ = 0;          // bytes of the next part in gathering_space()
    std::size_t prepared_ = 0;          // bytes after them that may be committed
    std::span<const std::byte> ready_;  // of the first job
    std::exception_ptr fault_;          // held back until the blocks before it are out
    std::exception_ptr fault_after_ready_;
    scanner scanner_;
    block::transform_tally tally_;
    base::buffer framing_;                  // gathers the parts that are not blocks' payloads
    std::unique_ptr<piece_reader> pieces_;  // what it has ready comes after all the jobs
    parallel::pipeline<job, block_restorer> jobs_;
};

}  // namespace hufflow::frame
