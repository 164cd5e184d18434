#include "frame/stream_decoder.hpp"

#include "base/sizes.hpp"
#include "parallel/cores.hpp"
#include "pieces/message.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

namespace hufflow::frame {

void stream_decoder::job::run(block_restorer& codec) {
    fault = nullptr;
    try {
        codec.restore(record, *shared, payload, original);
    } catch (const error&) {
        if (codec.sound_size() == 0) throw;
        original = original.first(codec.sound_size());
        fault = std::current_exception();
    }
    transforms = codec.tally();
}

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

void stream_decoder::set(decoder_option option, std::uint64_t value) {
    switch (option) {
        case decoder_option::max_output_size:
            max_output_size_ = value;
            return;
        case decoder_option::stop_at_frame_end:
            if (value > 1) throw error(errc::bad_parameter, "stop_at_frame_end must be at most 1");
            stops_at_frame_end_ = value != 0;
            return;
    }
    throw error(errc::bad_parameter, "the option is unknown");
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
    if (fault_after_ready_) std::rethrow_exception(fault_after_ready_);
    if (jobs_.empty()) {
        draining_ = false;
        if (has_pieces_ready()) {
            gave_short_block_ = true;
            return pieces_->ready();
        }
        if (fault_) std::rethrow_exception(fault_);
    } else if (draining_ || finished_ || !accepts_input() || has_pieces_ready() || jobs_.front_is_done()) {
        const job& done = jobs_.front();
        ready_ = done.original;
        fault_after_ready_ = done.fault;
        gave_short_block_ = done.is_short;
        tally_ += done.transforms;
    }
    return ready_;
}

void stream_decoder::consume(std::size_t size) {
    const bool is_from_pieces = jobs_.empty() && has_pieces_ready();
    if (size > (is_from_pieces ? pieces_->ready() : ready_).size())
        throw error(errc::bad_parameter, "consume() of more than output() gave");
    if (is_from_pieces) return pieces_->consume(size);
    ready_ = ready_.subspan(size);
    if (size != 0 && ready_.empty()) jobs_.pop();
}

block::transform_tally stream_decoder::tally() const noexcept {
    block::transform_tally all = tally_;
    if (pieces_) all += pieces_->tally();
    return all;
}

bool stream_decoder::at_flush_point() const noexcept {
    if (jobs_.empty() && has_pieces_ready()) return false;
    return ready_.empty() && (gave_short_block_ || (jobs_.empty() && scanner_.is_between_frames()));
}

void stream_decoder::reset() noexcept {
    jobs_.clear();
    scanner_.reset();
    if (pieces_) pieces_->reset();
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
    fault_after_ready_ = nullptr;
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

std::size_t stream_decoder::decompress_message(std::span<const std::byte> in, std::span<std::byte> out) {
    const auto allowed = out.first(base::at_most(max_output_size_, out.size()));
    return pieces::read_message(piece_coder().codec(), pieces::dictionary_access::prepared(dictionary_), in,
                                allowed);
}

bool stream_decoder::adopt(const decompress_params& settings) {
    if (parallel::resolve_threads(settings.threads) != jobs_.threads()) return false;
    reset();
    max_output_size_ = settings.max_output_size;
    dictionary_ = {};
    return true;
}

/// No block may overtake the pieces that are ready, or take their memory.
bool stream_decoder::accepts_input() const noexcept {
    if (fault_) return false;
    return has_pieces_ready() ? scanner_.pieces() != nullptr : jobs_.has_room();
}

void stream_decoder::require_open() const {
    if (finished_) throw error(errc::bad_parameter, "input after finish()");
}

/// Whole parts are used where they lie, unless a thread might read them after they are gone.
std::size_t stream_decoder::take(std::span<const std::byte> in, bool outlives_jobs) {
    auto rest = in;
    const std::uint64_t frames = scanner_.totals().frames;
    deferring_faults([&] {
        while (!rest.empty() && accepts_input()) {
            if (const std::size_t taken = take_pieces(rest, outlives_jobs); taken != 0) {
                rest = rest.subspan(taken);
                continue;
            }
            if (gathered_ == 0) rest = rest.subspan(scanner_.pass_padding(rest));
            const auto part = rest.first(std::min(rest.size(), scanner_.wanted() - gathered_));
            if (part.size() == scanner_.wanted() && (outlives_jobs || scanner_.block() == nullptr)) {
                if (!pass(part)) continue;
            } else if (!part.empty()) {
                std::ranges::copy(part, &gathering_space()[gathered_]);
                gather(part.size());
            }
            rest = rest.subspan(part.size());
            if (stops_at_frame_end_ && scanner_.totals().frames != frames) break;
        }
    });
    return in.size() - rest.size();
}

std::span<std::byte> stream_decoder::gathering_space() {
    base::buffer& space = scanner_.block() != nullptr ? jobs_.back().input : framing_;
    return jobs_.allocating([&] { return space.reserve(scanner_.wanted(), gathered_); });
}

void stream_decoder::gather(std::size_t size) {
    const auto part = gathering_space();
    gathered_ += size;
    if (const std::size_t padding = scanner_.pass_padding(part.first(gathered_)); padding != 0) {
        gathered_ -= padding;
        std::memmove(part.data(), part.data() + padding, gathered_);
    }
    if (gathered_ == part.size() && pass(part)) gathered_ = 0;
}

/// Returns false if the part turns out to be longer. After a short block or a frame, the writer may pause, so
/// output() should not wait for more input.
bool stream_decoder::pass(std::span<const std::byte> part) {
    if (const block_record* record = scanner_.block()) {
        submit(*record, part);
        jobs_.allocating([this] { scanner_.pass_payload(); });
        return true;
    }
    if (const piece_header* piece = scanner_.piece()) {
        restore_piece(*piece, part);
        scanner_.pass_payload();
        return true;
    }
    const bool is_frame_header = scanner_.is_between_frames();
    if (!jobs_.allocating([&] { return scanner_.pass(part); })) return false;
    if (is_frame_header) shared_ = &dictionary_for(scanner_.frame(), dictionary_);
    if (scanner_.is_between_frames() && !scanner_.is_in_series()) flush();
    if (const block_record* record = scanner_.block()) {
        check_output_size(scanner_.totals().original_size + record->header.original_size());
        jobs_.fit(scanner_.frame().block_size);
    }
    return true;
}

/// Takes the pieces that lie whole at the start of `in`, without going through their parts one by one.
std::size_t stream_decoder::take_pieces(std::span<const std::byte> in, bool outlives_jobs) {
    const piece_trail* trail = scanner_.pieces();
    if (trail == nullptr || scanner_.piece() != nullptr || gathered_ != 0) return 0;
    const std::uint64_t start = trail->input_offset();
    if (trail->original_size() != 0 || !submit_pieces(in, outlives_jobs)) {
        trail->for_each_in(in, [this](const piece_header& header, std::span<const std::byte> payload) {
            if (header.closes_block()) return false;
            restore_piece(header, payload);
            scanner_.pass_piece(header);
            return true;
        });
    }
    return static_cast<std::size_t>(scanner_.totals().compressed_size - start);
}

/// Makes a job of the block whose pieces begin `in`, if they are all there and a thread could take them.
bool stream_decoder::submit_pieces(std::span<const std::byte> in, bool outlives_jobs) {
    if (jobs_.threads().threads == 1) return false;
    piece_trail ahead = *scanner_.pieces();
    auto payload = in.first(ahead.pass_all(in));
    if (!ahead.is_closed() || scanner_.totals().original_size + ahead.original_size() > output_limit())
        return false;
    jobs_.fit(scanner_.frame().block_size);
    if (!outlives_jobs) {
        const auto copy = jobs_.allocating([&] { return jobs_.back().input.reserve(payload.size()); });
        std::ranges::copy(payload, copy.begin());
        payload = copy;
    }
    submit(ahead.block(), payload);
    jobs_.allocating([&] { scanner_.pass_pieces(ahead); });
    return true;
}

[[gnu::always_inline]] inline void stream_decoder::restore_piece(const piece_header& header,
                                                                 std::span<const std::byte> payload) {
    const piece_trail& trail = *scanner_.pieces();
    const std::uint64_t offset = scanner_.totals().original_size;
    if (offset + header.original_size > output_limit()) check_output_size(offset + header.original_size);
    if (trail.original_size() == 0) [[unlikely]] {
        tally_ += piece_coder().tally();
        pieces_->start(*shared_);
    }
    const auto original = pieces_->add(trail, header, payload);
    if (destination_) std::ranges::copy(original, &(*destination_)[static_cast<std::size_t>(offset)]);
}

piece_reader& stream_decoder::piece_coder() {
    if (!pieces_) pieces_ = jobs_.allocating([] { return std::make_unique_for_overwrite<piece_reader>(); });
    return *pieces_;
}

void stream_decoder::submit(const block_record& record, std::span<const std::byte> payload) {
    const std::size_t size = record.header.original_size();
    job& next = jobs_.back();
    next.record = record;
    next.shared = shared_;
    next.payload = payload;
    const frame_header& frame = scanner_.frame();
    const bool is_short = frame.is_linked ? size <= frame.block_size / 2 : size < frame.block_size;
    next.is_short = is_short || record.header.kind == record_kind::pieced;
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

std::uint64_t stream_decoder::output_limit() const noexcept {
    return destination_ ? std::min<std::uint64_t>(max_output_size_, destination_->size()) : max_output_size_;
}

void stream_decoder::check_output_size(std::uint64_t size) const {
    if (size > output_limit()) {
        throw error(errc::output_too_small,
                    "the original data exceeds " + std::to_string(output_limit()) + " bytes");
    }
}

/// Moves parts from the front of `in`, which is all the input, and returns the next block, if any.
std::span<const std::byte> stream_decoder::lend(std::span<const std::byte>& in) {
    do {
        in = in.subspan(take(in, true));
    } while (!in.empty() && accepts_input());
    if (in.empty()) finish();
    return output();
}

}  // namespace hufflow::frame
