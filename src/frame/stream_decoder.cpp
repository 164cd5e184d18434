#include "frame/stream_decoder.hpp"

#include "base/sizes.hpp"
#include "parallel/cores.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

namespace hufflow::frame {

stream_decoder::stream_decoder(const decompress_params& settings)
    : max_output_size_(settings.max_output_size), jobs_(parallel::resolve_threads(settings.threads)) {}

template <class Step>
void stream_decoder::deferring_faults(Step step) {
    try {
        step();
    } catch (...) {
        fault_ = std::current_exception();
    }
}

std::size_t stream_decoder::write(std::span<const std::byte> in, std::span<std::byte> room) {
    require_open();
    room_ = room;
    prepared_ = 0;
    return take(in, jobs_.runs_inline());
}

std::span<std::byte> stream_decoder::prepare() {
    require_open();
    std::span<std::byte> space;
    if (accepts_input()) deferring_faults([&] { space = gathering_space().subspan(gathered_); });
    prepared_ = space.size();
    return space;
}

void stream_decoder::commit(std::size_t size, std::span<std::byte> room) {
    if (size > std::exchange(prepared_, 0)) {
        throw error(errc::bad_parameter, "commit() of more than prepare() gave");
    }
    room_ = room;
    if (size != 0) deferring_faults([&] { gather(size); });
}

void stream_decoder::finish() {
    finished_ = true;
    prepared_ = 0;
    if (!fault_) deferring_faults([&] { scanner_.check_end(gathered_); });
}

std::span<const std::byte> stream_decoder::output() {
    if (!ready_.empty()) return ready_;
    if (jobs_.empty()) {
        draining_ = false;
        if (fault_) std::rethrow_exception(fault_);
    } else if (draining_ || finished_ || !accepts_input() || jobs_.front_is_done()) {
        const job& done = jobs_.front();
        ready_ = done.original;
        gave_short_block_ = done.is_short;
        tally_ += done.transforms;
    }
    return ready_;
}

void stream_decoder::consume(std::size_t size) {
    if (size > ready_.size()) throw error(errc::bad_parameter, "consume() of more than output() gave");
    ready_ = ready_.subspan(size);
    if (size != 0 && ready_.empty()) jobs_.pop();
}

bool stream_decoder::at_flush_point() const noexcept {
    return ready_.empty() && (gave_short_block_ || (jobs_.empty() && scanner_.is_between_frames()));
}

void stream_decoder::reset() noexcept {
    jobs_.clear();
    scanner_.reset();
    tally_ = {};
    destination_.reset();
    room_ = {};
    finished_ = false;
    draining_ = false;
    gave_short_block_ = false;
    gathered_ = 0;
    prepared_ = 0;
    ready_ = {};
    fault_ = nullptr;
}

std::size_t stream_decoder::decompress(std::span<const std::byte> in, std::span<std::byte> out) {
    destination_ = out;
    for (auto block = lend(in); !block.empty(); block = lend(in)) consume(block.size());
    return static_cast<std::size_t>(scanner_.totals().original_size);
}

void stream_decoder::decompress_onto(std::span<const std::byte> in, std::vector<std::byte>& out) {
    source input(in);
    const std::uint64_t claimed_size = survey(input).original_size;
    check_output_size(claimed_size);
    // Headers can be forged, so memory runs only so far ahead of the bytes that are known to exist.
    constexpr std::uint64_t trust = 8;
    const std::size_t input_size = in.size();
    for (auto block = lend(in); !block.empty(); block = lend(in)) {
        const std::size_t size = out.size() + block.size();
        if (size > out.capacity()) {
            const std::uint64_t wanted = std::min(claimed_size, trust * std::max(size, input_size));
            jobs_.allocating([&] { out.reserve(base::at_most(wanted, out.max_size())); });
        }
        out.insert(out.end(), block.begin(), block.end());
        consume(block.size());
    }
}

bool stream_decoder::adopt(const decompress_params& settings) {
    if (parallel::resolve_threads(settings.threads) != jobs_.threads()) return false;
    reset();
    max_output_size_ = settings.max_output_size;
    return true;
}

void stream_decoder::require_open() const {
    if (finished_) throw error(errc::bad_parameter, "input after finish()");
}

/// Whole pieces are used where they lie, unless a thread might read them after they are gone.
std::size_t stream_decoder::take(std::span<const std::byte> in, bool outlives_jobs) {
    auto rest = in;
    deferring_faults([&] {
        while (!rest.empty() && accepts_input()) {
            if (gathered_ == 0) rest = rest.subspan(scanner_.pass_padding(rest));
            const auto part = rest.first(std::min(rest.size(), scanner_.wanted() - gathered_));
            if (part.size() == scanner_.wanted() && (outlives_jobs || scanner_.block() == nullptr)) {
                pass(part);
            } else if (!part.empty()) {
                std::ranges::copy(part, &gathering_space()[gathered_]);
                gather(part.size());
            }
            rest = rest.subspan(part.size());
        }
    });
    return in.size() - rest.size();
}

std::span<std::byte> stream_decoder::gathering_space() {
    base::buffer& space = scanner_.block() != nullptr ? jobs_.back().input : framing_;
    return jobs_.allocating([&] { return space.reserve(scanner_.wanted()); });
}

void stream_decoder::gather(std::size_t size) {
    const auto piece = gathering_space();
    gathered_ += size;
    if (const std::size_t padding = scanner_.pass_padding(piece.first(gathered_)); padding != 0) {
        gathered_ -= padding;
        std::memmove(piece.data(), piece.data() + padding, gathered_);
    }
    if (gathered_ == piece.size()) {
        gathered_ = 0;
        pass(piece);
    }
}

/// After a short block or a frame, the writer may pause, so output() should not wait for more input.
void stream_decoder::pass(std::span<const std::byte> piece) {
    if (const block_record* record = scanner_.block()) {
        submit(*record, piece);
        jobs_.allocating([this] { scanner_.pass_block(); });
        return;
    }
    jobs_.allocating([&] { scanner_.pass(piece); });
    if (scanner_.is_between_frames()) flush();
    if (const block_record* record = scanner_.block()) {
        check_output_size(scanner_.totals().original_size + record->header.original_size());
        jobs_.fit(scanner_.block_size());
    }
}

void stream_decoder::submit(const block_record& record, std::span<const std::byte> payload) {
    const std::size_t size = record.header.original_size();
    job& next = jobs_.back();
    next.record = record;
    next.payload = payload;
    next.is_short = size < scanner_.block_size();
    if (next.is_short) flush();
    if (destination_) {
        next.original =
            destination_->subspan(static_cast<std::size_t>(scanner_.totals().original_size), size);
    } else if (record.header.kind == record_kind::stored && payload.data() == next.input.data()) {
        next.original = {next.input.data(), size};
    } else if (jobs_.runs_inline() && size <= room_.size()) {
        next.original = room_.first(size);
    } else {
        next.original = jobs_.allocating([&] { return next.output.reserve(size); });
    }
    jobs_.submit();
}

void stream_decoder::check_output_size(std::uint64_t size) const {
    const std::uint64_t limit =
        destination_ ? std::min<std::uint64_t>(max_output_size_, destination_->size()) : max_output_size_;
    if (size > limit) {
        throw error(errc::output_too_small, "the original data exceeds " + std::to_string(limit) + " bytes");
    }
}

/// Moves pieces from the front of `in`, which is all the input, and returns the next block, if any.
std::span<const std::byte> stream_decoder::lend(std::span<const std::byte>& in) {
    in = in.subspan(take(in, true));
    if (in.empty()) finish();
    return output();
}

}  // namespace hufflow::frame
