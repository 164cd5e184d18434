// Reads input in which hufflow frames and gzip members follow one another in any order.
#pragma once

#include <hufflow/error.hpp>
#include <hufflow/params.hpp>
#include <hufflow/stream.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hufflow::detail {

/// Restores one gzip member after another. It is abstract so that this header needs no zlib.
class member_decoder {
public:
    enum class state : std::uint8_t { inside, ended, damaged };

    struct progress {
        std::size_t taken = 0;
        std::size_t restored = 0;
        state reached = state::inside;
    };

    virtual ~member_decoder() = default;

    virtual void start() = 0;

    /// Goes on until `in` is used up, `out` is full, or the member has ended.
    virtual progress decode(std::span<const std::byte> in, std::span<std::byte> out) = 0;
};

/// What becomes of bytes that start neither a frame nor a member, and of all that follow them.
enum class other_data : std::uint8_t { refused, copied };

/// Its calls are those of hufflow::decoder, except that output() must be drained after each, and that after a
/// throw the caller must reset() it.
class mixed_decoder {
public:
    static constexpr std::size_t buffer_size = std::size_t{64} << 10;

    /// Without `gzip`, gzip data is other data.
    mixed_decoder(decoder frames, std::unique_ptr<member_decoder> gzip, other_data other,
                  std::uint64_t max_output_size = decompress_params().max_output_size)
        : frames_(std::move(frames)),
          gzip_(std::move(gzip)),
          other_(other),
          max_output_size_(max_output_size) {
        frames_.set(decoder_option::stop_at_frame_end, 1);
    }

    /// Requires a fresh state.
    void set_dictionary(const dictionary& shared) noexcept { frames_.set_dictionary(shared); }

    std::size_t write(std::span<const std::byte> in, std::span<std::byte> room = {}) {
        if (feeds_frame()) return counted(write_to_frame(in, room));
        const auto space = prepare(buffer_size);
        const std::size_t size = (std::min)(in.size(), space.size());
        std::copy_n(in.begin(), size, space.begin());
        commit(size);
        return size;
    }

    /// Of frames, it asks for no byte that a flushing writer has not sent. Other data does not tell its
    /// length, so there it asks for `step` bytes: by default, what gzip_decompressor would wait for on a
    /// pipe.
    std::span<std::byte> prepare(std::size_t step = 4096) {
        if (feeds_frame()) return frames_.prepare();
        const std::size_t size = now_.is_inside ? step : frame_header_size;
        const std::size_t held = now_.backlog.size();  // at most the start of a signature
        if (held != 0) std::memmove(input_.data(), now_.backlog.data(), held);
        if (input_.size() < size) input_.resize(size);
        now_.backlog = std::span(input_).first(held);
        return std::span(input_).first(size).subspan(held);
    }

    void commit(std::size_t size, std::span<std::byte> room = {}) {
        if (feeds_frame()) {
            frames_.commit(counted(size), room);
            note_end_of_frame();
        } else {
            now_.backlog = std::span(input_).first(now_.backlog.size() + counted(size));
        }
    }

    void flush() { frames_.flush(); }
    void finish() { now_.has_input_ended = true; }

    /// A gzip member's check comes at its end, so its bytes are handed out unchecked.
    std::span<const std::byte> output() {
        while (now_.ready.empty()) {
            if (now_.latest == format::hufflow) now_.ready = output_of_frames();
            if (now_.ready.empty() && !advance()) break;
        }
        if (now_.ready.size() > max_output_size_ - now_.restored) {
            throw error(errc::output_too_small,
                        "the original data exceeds " + std::to_string(max_output_size_) + " bytes");
        }
        return now_.ready;
    }

    void consume(std::size_t size) {
        if (now_.latest == format::hufflow) frames_.consume(size);
        now_.ready = now_.ready.subspan(size);
        now_.restored += size;
    }

    [[nodiscard]] bool at_flush_point() const noexcept {
        return now_.latest == format::hufflow ? frames_.at_flush_point() : now_.ready.empty();
    }

    /// Whether the latest bytes, or the error, came from gzip data.
    [[nodiscard]] bool is_in_gzip() const noexcept { return now_.latest == format::gzip; }

    /// It has seen the frames since the last gzip member.
    [[nodiscard]] const decoder& frames() const noexcept { return frames_; }

    void reset() noexcept {
        frames_.reset();
        now_ = {};
    }

private:
    static constexpr std::size_t frame_header_size = 12;  // and no member is shorter

    enum class format : std::uint8_t { none, hufflow, gzip, other };

    struct state {
        format latest = format::none;
        bool is_inside = false;  // a frame, a member or other data
        bool has_input_ended = false;
        bool are_frames_finished = false;
        bool is_member_damaged = false;      // which is thrown after the bytes before the damage
        std::span<const std::byte> backlog;  // in input_, and not yet passed on
        std::span<const std::byte> ready;
        std::uint64_t taken = 0;
        std::uint64_t restored = 0;
        std::uint64_t zeros = 0;         // since the last frame or member: padding, unless other data follows
        std::uint64_t frames_start = 0;  // where frames_ counts its offsets from
        std::uint64_t frames_ended = 0;
    };

    [[nodiscard]] bool feeds_frame() const noexcept {
        return now_.is_inside && now_.latest == format::hufflow && now_.backlog.empty();
    }
    [[nodiscard]] std::uint64_t offset() const noexcept { return now_.taken - now_.backlog.size(); }

    std::size_t counted(std::size_t size) noexcept {
        now_.taken += size;
        return size;
    }

    /// Returns false if nothing can be done without more input.
    bool advance() {
        if (!now_.is_inside) return begin_next();
        if (now_.latest == format::gzip) return advance_in_member();
        if (now_.latest == format::other) return advance_in_other_data();
        if (now_.backlog.empty()) return now_.has_input_ended && finish_frames();
        now_.backlog = now_.backlog.subspan(write_to_frame(now_.backlog, {}));
        return true;
    }

    bool begin_next() {
        if (now_.latest != format::none) pass_zeros();
        const format next = identify();
        if (next == format::none) return now_.has_input_ended && finish_frames();
        if (next != format::hufflow && finish_frames()) return true;  // their last blocks come first
        if (next == format::gzip) gzip_->start();
        if (next != format::other) now_.zeros = 0;
        if (next == format::hufflow && now_.latest != format::hufflow) start_frames();
        now_.latest = next;
        now_.is_inside = true;
        return true;
    }

    void pass_zeros() {
        std::size_t count = 0;
        while (count < now_.backlog.size() && now_.backlog[count] == std::byte{0}) ++count;
        if (count != 0 && now_.latest == format::hufflow) frames_.write(now_.backlog.first(count));
        now_.backlog = now_.backlog.subspan(count);
        now_.zeros += count;
    }

    /// `none` if more bytes must tell, or if the input has ended well.
    [[nodiscard]] format identify() const {
        constexpr std::string_view own_signature = "\x8FHFL";
        constexpr std::string_view gzip_signature = "\x1F\x8B";
        const std::string_view start(reinterpret_cast<const char*>(now_.backlog.data()), now_.backlog.size());
        if (start.starts_with(own_signature)) return format::hufflow;
        if (gzip_ && start.starts_with(gzip_signature)) return format::gzip;

        const bool may_be_own = own_signature.starts_with(start);
        if (may_be_own || (gzip_ && gzip_signature.starts_with(start))) {
            if (!now_.has_input_ended) return format::none;
            if (now_.latest == format::none && other_ == other_data::copied) return format::other;
            if (now_.latest != format::none && start.empty()) return format::none;
            return may_be_own ? format::hufflow : format::gzip;  // which finds that it is cut
        }
        if (other_ == other_data::copied) return format::other;
        if (now_.latest != format::gzip) return format::hufflow;  // which says what is wrong
        throw error(errc::corrupt, "a gzip member is followed by bytes that are neither padding nor a member",
                    offset());
    }

    void start_frames() noexcept {
        frames_.reset();
        now_.are_frames_finished = false;
        now_.frames_start = offset();
        now_.frames_ended = 0;
    }

    std::size_t write_to_frame(std::span<const std::byte> in, std::span<std::byte> room) {
        const std::size_t size = frames_.write(in, room);
        note_end_of_frame();
        return size;
    }

    void note_end_of_frame() noexcept {
        const std::uint64_t ended = frames_.contents().frames;
        now_.is_inside = std::exchange(now_.frames_ended, ended) == ended;
    }

    /// Returns false if there was nothing to finish.
    bool finish_frames() {
        if (now_.latest != format::hufflow || std::exchange(now_.are_frames_finished, true)) return false;
        frames_.finish();
        return true;
    }

    std::span<const std::byte> output_of_frames() {
        try {
            return frames_.output();
        } catch (const error& failure) {
            const auto place = failure.offset();
            if (now_.frames_start == 0 || !place) throw;
            const std::string line = failure.what();
            throw error(failure.reason(), line.substr(line.find(": ") + 2), now_.frames_start + *place);
        }
    }

    bool advance_in_member() {
        if (now_.is_member_damaged) throw error(errc::corrupt, "a gzip member is damaged", offset());
        output_.resize(buffer_size);
        const auto [taken, restored, reached] = gzip_->decode(now_.backlog, output_);
        now_.backlog = now_.backlog.subspan(taken);
        now_.ready = std::span(output_).first(restored);
        now_.is_inside = reached != member_decoder::state::ended;
        now_.is_member_damaged = reached == member_decoder::state::damaged;
        if (taken != 0 || restored != 0 || reached != member_decoder::state::inside) return true;
        if (now_.has_input_ended)
            throw error(errc::truncated, "the input ends inside a gzip member", offset());
        return false;
    }

    bool advance_in_other_data() {
        if (now_.zeros == 0) {
            now_.ready = std::exchange(now_.backlog, {});
        } else {
            output_.assign(static_cast<std::size_t>((std::min<std::uint64_t>)(now_.zeros, buffer_size)), {});
            now_.zeros -= output_.size();
            now_.ready = output_;
        }
        return !now_.ready.empty();
    }

    decoder frames_;
    std::unique_ptr<member_decoder> gzip_;
    other_data other_;
    std::uint64_t max_output_size_;
    std::vector<std::byte> input_;
    std::vector<std::byte> output_;
    state now_;
};

}  // namespace hufflow::detail
