#pragma once

#include "base/buffer.hpp"
#include "block/block.hpp"
#include "block/transform_tally.hpp"
#include "frame/cutter.hpp"
#include "frame/encoder_settings.hpp"
#include "frame/end_record.hpp"
#include "frame/piece_writer.hpp"
#include "frame/placement.hpp"
#include "frame/series.hpp"
#include "parallel/pipeline.hpp"

#include <hufflow/params.hpp>

#include <array>
#include <optional>
#include <vector>

namespace hufflow::frame {

/// The most that a frame of `size` original bytes takes, unless it is flushed.
std::size_t frame_bound(std::size_t size, std::size_t block_size);

/// The one writer of frames. Its calls are those of hufflow::encoder, except that after a throw the caller
/// must reset() it.
class stream_encoder {
public:
    explicit stream_encoder(const params& settings);

    void set(encoder_option option, std::uint64_t value);
    /// Requires a fresh state.
    void set_dictionary(const dictionary& shared);
    std::size_t write(std::span<const std::byte> in);
    std::span<std::byte> prepare();
    void commit(std::size_t size);
    void flush();
    void catch_up() { draining_ = true; }
    void finish();
    std::span<const std::byte> output();
    void consume(std::size_t size);
    [[nodiscard]] bool holds_data() const noexcept {
        return filled_ != 0 || (cutter_ && !cutter_->empty()) || !jobs_.empty() || has_piece_output();
    }
    [[nodiscard]] const block::transform_tally& tally() const noexcept { return tally_; }
    void reset() noexcept;

    /// Write a whole frame or message straight from `in`. They require a fresh state.
    std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out);
    std::vector<std::byte> compress_to_vector(std::span<const std::byte> in);
    std::size_t compress_message(std::span<const std::byte> in, std::span<std::byte> out);

    /// Starts afresh with other settings and no dictionary, unless they ask for another number of threads.
    bool adopt(const params& settings);
    void drop_jobs() noexcept { jobs_.clear(); }
    void stop_threads() noexcept { jobs_.stop_threads(); }
    [[nodiscard]] std::size_t working_set() const noexcept { return jobs_.working_set(); }

private:
    /// One thread's scratch memory. Only a dictionary calls for the second part.
    struct codecs {
        block::encoder blocks;
        std::unique_ptr<pieces::encoder> with_dictionary;
    };

    struct job {
        base::buffer input;
        base::buffer output;
        block::settings settings;
        const pieces::prepared_dictionary* shared = nullptr;
        placement* destination = nullptr;  // of the whole frame, if the caller gave one
        std::uint64_t content_offset = 0;
        std::span<const std::byte> original;
        std::span<std::byte> payload;  // with room before it for the headers
        block::encoded result{};

        void run(codecs& own);
        template <class Codec>
        void place_payload(const Codec& codec);
    };

    enum class phase : std::uint8_t { open, finishing, ended };

    void set_rsyncable(bool wanted);
    void require_open() const;
    [[nodiscard]] bool has_room() const noexcept {
        return jobs_.has_room() && !has_piece_output() && !(cutter_ && cutter_->has_block());
    }
    [[nodiscard]] bool has_piece_output() const noexcept {
        return pieces_ && (pieces_->is_due() || gave_pieces_);
    }
    [[nodiscard]] std::size_t size_in_pieces() const noexcept { return pieces_ ? pieces_->open_size() : 0; }
    piece_writer& piece_coder();
    std::span<std::byte> block_space(std::size_t size);
    void add_to_block(std::size_t size);
    void submit_filled(bool is_flush);
    std::size_t write_to_cutter(std::span<const std::byte> in);
    void submit_cut_blocks();
    void submit(std::span<const std::byte> original, placement* destination = nullptr);
    std::span<const std::byte> lend(std::span<const std::byte>& in, placement* destination);
    std::span<const std::byte> seal(const job& done);
    std::span<const std::byte> seal_pieces();
    std::span<const std::byte> close();
    void open_frame(std::uint32_t first_hash, std::byte* record);
    void open_linked_frame(series_link link, std::byte* record);

    block::settings settings_;
    dictionary dictionary_;
    phase phase_ = phase::open;
    bool draining_ = false;
    bool gave_pieces_ = false;  // ready_ is from pieces_, and not from a job
    std::size_t filled_ = 0;    // bytes in the input of jobs_.back()
    std::size_t prepared_ = 0;  // bytes after them that may be committed
    std::uint64_t submitted_size_ = 0;
    std::span<const std::byte> ready_;
    std::span<const std::byte> ready_next_;  // the end record of a frame that has just the block in ready_
    ledger ledger_;
    std::optional<cutter> cutter_;  // present if rsyncable: each block is then a linked frame
    series series_;
    block::transform_tally tally_;
    std::array<std::byte, 2 * header_size> spare_headers_{};  // for a frame that no job opens
    std::vector<std::byte>
        zeros_;  // stands in for a block of them: unlike a copy, it stays in every core's cache
    placement placement_;
    std::unique_ptr<piece_writer> pieces_;  // what it has due comes after all the jobs
    parallel::pipeline<job, codecs> jobs_;
};

}  // namespace hufflow::frame
