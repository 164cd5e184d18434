#include "frame/stream_encoder.hpp"

#include "block/zeros.hpp"
#include "parallel/cores.hpp"
#include "pieces/message.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <string>
#include <utility>

namespace hufflow::frame {
namespace {

/// The frame header goes out with the first block, whose hash it holds.
constexpr std::size_t headers_before(std::uint64_t content_offset) noexcept {
    return content_offset == 0 ? 2 * header_size : header_size;
}
static_assert(headers_before(0) <= base::buffer::headroom);

}  // namespace

std::size_t frame_bound(std::size_t size, std::size_t block_size) {
    const std::size_t blocks = size == 0 ? 0 : (size - 1) / block_size + 1;
    const std::size_t overhead = (blocks + 1) * header_size + end_record_bound(size, block_size);
    if (size + overhead < size) throw error(errc::bad_parameter, "the input is too large for one buffer");
    return size + overhead;
}

void stream_encoder::job::run(codecs& own) {
    if (shared == nullptr) {
        result = own.blocks.encode(original, content_offset, settings);
        return place_payload(own.blocks);
    }
    if (!own.with_dictionary) own.with_dictionary = std::make_unique<pieces::encoder>();
    own.with_dictionary->start(*shared);
    result = own.with_dictionary->encode(original, content_offset, settings, true);
    place_payload(*own.with_dictionary);
}

/// A stored block that was gathered in `input` stays there. Any other payload goes straight to its place in
/// the frame if that is known by now, and otherwise to `output`.
template <class Codec>
void stream_encoder::job::place_payload(const Codec& codec) {
    if (result.payload_form == block::form::stored && original.data() == input.data()) {
        payload = {input.data(), original.size()};
        return;
    }
    const std::size_t headers = headers_before(content_offset);
    const std::size_t size = result.payload_size;
    placement* const unclaimed = std::exchange(destination, nullptr);  // the job may run again
    const auto room = unclaimed == nullptr
                          ? std::span<std::byte>()
                          : unclaimed->claim(content_offset / settings.block_size, headers + size);
    payload = room.size() >= headers + size ? room.subspan(headers, size)
                                            : output.reserve(original.size()).first(size);
    if (result.payload_form == block::form::coded) return codec.write(payload);
    std::ranges::copy(original, payload.begin());
}

stream_encoder::stream_encoder(const params& settings)
    : settings_(block_settings(settings)),
      jobs_(parallel::resolve_threads(settings.threads), parallel::blocks_to_encode) {
    validate(settings);
    jobs_.fit(settings.block_size);
}

void stream_encoder::set(encoder_option option, std::uint64_t value) {
    block::settings changed = settings_;
    apply(changed, option, value);
    check_dictionary_allowed(dictionary_, changed);
    const bool is_rsyncable = option == encoder_option::rsyncable ? value != 0 : cutter_.has_value();
    if (is_rsyncable) check_rsyncable_allowed(dictionary_, changed);
    set_rsyncable(is_rsyncable);
    settings_ = changed;
}

void stream_encoder::set_rsyncable(bool wanted) {
    if (wanted == cutter_.has_value()) return;
    const bool has_started = submitted_size_ != 0 || prepared_ != 0 || holds_data();
    if (has_started && phase_ != phase::ended)
        throw error(errc::bad_parameter, "rsyncable cannot be changed while a frame is under way");
    cutter_.reset();
    if (wanted) cutter_.emplace(settings_.block_size);
}

void stream_encoder::set_dictionary(const dictionary& shared) {
    check_dictionary_allowed(shared, settings_);
    if (cutter_) check_rsyncable_allowed(shared, settings_);
    dictionary_ = shared;
}

std::size_t stream_encoder::write(std::span<const std::byte> in) {
    require_open();
    if (cutter_) return write_to_cutter(in);
    std::size_t taken = 0;
    while (taken < in.size() && has_room()) {
        const std::size_t space = settings_.block_size - size_in_pieces() - filled_;
        const auto part = in.subspan(taken, std::min(in.size() - taken, space));
        if (part.size() == settings_.block_size && jobs_.runs_inline()) {
            submit(part);
        } else if (part.size() == settings_.block_size && block::is_all_zeros(part)) {
            jobs_.allocating([&] { zeros_.resize(part.size()); });
            submit(zeros_);
        } else {
            const auto block = block_space(filled_ + part.size());
            std::ranges::copy(part, &block[filled_]);
            add_to_block(part.size());
        }
        taken += part.size();
    }
    prepared_ = 0;
    return taken;
}

std::span<std::byte> stream_encoder::prepare() {
    require_open();
    if (!has_room()) return {};
    const auto space = cutter_ ? jobs_.allocating([this] { return cutter_->space(); })
                               : block_space(settings_.block_size - size_in_pieces()).subspan(filled_);
    prepared_ = space.size();
    return space;
}

void stream_encoder::commit(std::size_t size) {
    if (size > prepared_) throw error(errc::bad_parameter, "commit() of more than prepare() gave");
    prepared_ -= size;
    if (!cutter_) return add_to_block(size);
    cutter_->add(size);
    submit_cut_blocks();
}

void stream_encoder::flush() {
    if (cutter_ && phase_ == phase::open) cutter_->flush();
    submit_filled(true);
    catch_up();
}

void stream_encoder::finish() {
    if (cutter_) cutter_->finish();
    submit_filled(false);
    if (pieces_) pieces_->close();
    catch_up();
    if (phase_ == phase::open) phase_ = phase::finishing;
}

std::span<const std::byte> stream_encoder::output() {
    if (!ready_.empty()) return ready_;
    submit_cut_blocks();
    if (jobs_.empty()) {
        draining_ = false;
        if (pieces_ && pieces_->is_due()) {
            ready_ = seal_pieces();
        } else if (phase_ == phase::finishing) {
            ready_ = jobs_.allocating([this] { return close(); });
        }
    } else if (draining_ || !has_room() || jobs_.front_is_done()) {
        ready_ = seal(jobs_.front());
    }
    return ready_;
}

void stream_encoder::consume(std::size_t size) {
    if (size > ready_.size()) throw error(errc::bad_parameter, "consume() of more than output() gave");
    ready_ = ready_.subspan(size);
    if (ready_.empty()) ready_ = std::exchange(ready_next_, {});
    if (size == 0 || !ready_.empty()) return;
    if (!std::exchange(gave_pieces_, false) && phase_ != phase::ended) jobs_.pop();
}

void stream_encoder::reset() noexcept {
    jobs_.clear();
    if (pieces_) pieces_->reset();
    gave_pieces_ = false;
    phase_ = phase::open;
    draining_ = false;
    filled_ = 0;
    prepared_ = 0;
    submitted_size_ = 0;
    tally_ = {};
    ready_ = ready_next_ = {};
    if (cutter_) cutter_->reset();
    series_ = {};
}

std::size_t stream_encoder::compress(std::span<const std::byte> in, std::span<std::byte> out) {
    jobs_.allocating([&] { placement_.start(out, jobs_.max_depth()); });
    std::size_t size = 0;
    while (phase_ != phase::ended) {
        const auto place = out.subspan(size);
        const auto record = lend(in, &placement_);
        if (record.size() > place.size()) {
            throw error(errc::output_too_small, "the frame exceeds " + std::to_string(out.size()) + " bytes");
        }
        if (record.data() != place.data()) std::ranges::copy(record, place.begin());
        size += record.size();
        consume(record.size());
    }
    return size;
}

std::vector<std::byte> stream_encoder::compress_to_vector(std::span<const std::byte> in) {
    std::vector<std::byte> out;
    jobs_.allocating([&] { out.reserve(frame_bound(in.size(), settings_.block_size)); });
    while (phase_ != phase::ended) {
        const auto record = lend(in, nullptr);
        out.insert(out.end(), record.begin(), record.end());
        consume(record.size());
    }
    if (out.size() < out.capacity() / 2) out.shrink_to_fit();
    return out;
}

std::size_t stream_encoder::compress_message(std::span<const std::byte> in, std::span<std::byte> out) {
    return pieces::write_message(piece_coder().codec(), pieces::dictionary_access::prepared(dictionary_),
                                 settings_, in, out);
}

bool stream_encoder::adopt(const params& settings) {
    validate(settings);
    if (parallel::resolve_threads(settings.threads) != jobs_.threads()) return false;
    reset();
    settings_ = block_settings(settings);
    dictionary_ = {};
    cutter_.reset();
    jobs_.fit(settings.block_size);
    return true;
}

void stream_encoder::require_open() const {
    if (phase_ != phase::open) throw error(errc::bad_parameter, "input after finish()");
}

piece_writer& stream_encoder::piece_coder() {
    if (!pieces_) pieces_ = jobs_.allocating([] { return std::make_unique<piece_writer>(); });
    return *pieces_;
}

std::span<std::byte> stream_encoder::block_space(std::size_t size) {
    return jobs_.allocating([&] { return jobs_.back().input.reserve(size, filled_); });
}

void stream_encoder::add_to_block(std::size_t size) {
    filled_ += size;
    if (size != 0 && size_in_pieces() + filled_ == settings_.block_size) submit_filled(false);
}

/// A block that has begun in pieces goes on so. A flush begins one, unless so much is waiting that it makes a
/// good block by itself.
void stream_encoder::submit_filled(bool is_flush) {
    prepared_ = 0;
    if (filled_ == 0) return;
    const std::span<const std::byte> original(jobs_.back().input.data(), std::exchange(filled_, 0));
    const bool begins_pieces = is_flush && original.size() < pieces::long_piece_size &&
                               (dictionary_ || pieces::keeps_history(settings_));
    if (size_in_pieces() == 0 && !begins_pieces) return submit(original);
    piece_coder().add(original, submitted_size_, settings_, pieces::dictionary_access::prepared(dictionary_));
    submitted_size_ += original.size();
}

std::size_t stream_encoder::write_to_cutter(std::span<const std::byte> in) {
    std::size_t taken = 0;
    while (taken < in.size() && has_room()) {
        const auto space = prepare();
        const std::size_t size = std::min(space.size(), in.size() - taken);
        std::ranges::copy(in.subspan(taken, size), space.begin());
        commit(size);
        taken += size;
    }
    prepared_ = 0;
    return taken;
}

void stream_encoder::submit_cut_blocks() {
    while (cutter_ && cutter_->has_block() && jobs_.has_room()) {
        const auto block = cutter_->block();
        const auto copy = block_space(block.size());
        std::ranges::copy(block, copy.begin());
        cutter_->drop(block.size());
        prepared_ = 0;
        submit(copy);
    }
}

void stream_encoder::submit(std::span<const std::byte> original, placement* destination) {
    job& next = jobs_.back();
    next.settings = settings_;
    next.shared = dictionary_ ? &pieces::dictionary_access::prepared(dictionary_) : nullptr;
    next.destination = destination;
    next.content_offset = cutter_ ? 0 : submitted_size_;
    next.original = original;
    submitted_size_ += original.size();
    jobs_.submit();
}

/// Moves blocks from the front of `in` to the threads without copying them, and returns the next record.
std::span<const std::byte> stream_encoder::lend(std::span<const std::byte>& in, placement* destination) {
    if (cutter_ && !in.empty()) in = in.subspan(write_to_cutter(in));
    while (!cutter_ && !in.empty() && jobs_.has_room()) {
        const std::size_t size = std::min(in.size(), settings_.block_size);
        submit(in.first(size), destination);
        in = in.subspan(size);
    }
    if (in.empty()) finish();
    return output();
}

/// Headers depend on all the blocks before them, so they are written here, in order.
std::span<const std::byte> stream_encoder::seal(const job& done) {
    const auto& [form, transforms, payload_size, hash] = done.result;
    tally_ += transforms;
    std::byte* const payload = done.payload.data();
    std::byte* const record = payload - header_size;
    if (done.content_offset == 0) open_frame(hash, record);
    const record_header header{form == block::form::stored ? record_kind::stored : record_kind::coded,
                               chain(ledger_.next().previous_check, hash),
                               static_cast<std::uint32_t>(done.original.size() - 1), payload_size};
    write_record_header(header, ledger_.frame(), ledger_.next(), header_space(record, header_size));
    jobs_.allocating([&] { ledger_.add(header); });
    if (cutter_) ready_next_ = jobs_.allocating([this] { return ledger_.end_record(); });
    return {payload - headers_before(done.content_offset), payload + payload_size};
}

std::span<const std::byte> stream_encoder::seal_pieces() {
    const auto first_hash = pieces_->first_hash();
    if (first_hash) open_frame(*first_hash, &spare_headers_[header_size]);
    const std::span<std::byte> sealed = pieces_->seal(ledger_, tally_);
    gave_pieces_ = true;
    if (!first_hash) return sealed;
    std::copy_n(spare_headers_.data(), header_size, sealed.data() - header_size);
    return {sealed.data() - header_size, header_size + sealed.size()};
}

std::span<const std::byte> stream_encoder::close() {
    phase_ = phase::ended;
    if (submitted_size_ != 0 && !cutter_) return ledger_.end_record();
    std::byte* const record = &spare_headers_[header_size];
    cutter_ ? open_linked_frame(series_.closing_link(), record) : open_frame(0, record);
    std::ranges::copy(ledger_.end_record(), record);
    return spare_headers_;
}

/// Writes the frame header just before its first record.
void stream_encoder::open_frame(std::uint32_t first_hash, std::byte* record) {
    if (cutter_) return open_linked_frame(series_.next_link(first_hash), record);
    const std::uint32_t tag = dictionary_ ? tag_with_dictionary(first_hash, dictionary_.id()) : first_hash;
    ledger_.open(write_frame_header(settings_.block_size, tag,
                                    header_space(record - header_size, header_size),
                                    static_cast<bool>(dictionary_)));
}

void stream_encoder::open_linked_frame(series_link link, std::byte* record) {
    const header_space header(record - header_size, header_size);
    ledger_.open(write_frame_header(settings_.block_size, link.tag(), header, false, true));
    series_.pass(ledger_.frame());
}

}  // namespace hufflow::frame
