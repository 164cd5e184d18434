// Moves one stream's bytes between an encoder or a decoder and Boost's devices.
#pragma once

#include <hufflow/detail/device_io.hpp>
#include <hufflow/detail/filter_settings.hpp>
#include <hufflow/detail/lineage.hpp>
#include <hufflow/detail/live_source.hpp>
#include <hufflow/error.hpp>
#include <hufflow/params.hpp>
#include <hufflow/stream.hpp>

#include <boost/iostreams/detail/counted_array.hpp>
#include <boost/iostreams/positioning.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <ios>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

namespace hufflow::detail {

template <class Codec, class Settings>
class filter_stream {
public:
    filter_stream(Settings settings, lineage origin)
        : settings_(std::move(settings)), lineage_(std::move(origin)) {}
    filter_stream(const filter_stream&) = delete;
    filter_stream& operator=(const filter_stream&) = delete;
    ~filter_stream() {
        if (is_writing()) lineage_.report_loss();
    }

    [[nodiscard]] const Settings& settings() const noexcept { return settings_; }
    [[nodiscard]] const lineage& origin() const noexcept { return lineage_; }
    [[nodiscard]] bool has_started() const noexcept { return state_.use != direction::none; }
    [[nodiscard]] bool is_writing() const noexcept { return state_.use == direction::writing; }

    /// Built on first use, since most copies of a filter are never used.
    Codec& codec() { return codec_ ? *codec_ : codec_.emplace(settings_); }

    template <class Option>
    void set(Option option, std::uint64_t value) {
        codec().set(option, value);
        settings_.options[option] = value;
    }

    void set_dictionary(const dictionary& shared) {
        if (has_started())
            throw error(errc::bad_parameter,
                        "a dictionary must be set before the filter's first use, or after a close");
        codec().set_dictionary(shared);
        settings_.shared = shared;
    }

    void abandon() noexcept {
        state_.abandoned = true;
        if (!has_started()) lineage_.abandon_descendants();
    }

    /// A `refill` of a chain's buffer ends with the first bytes that are ready.
    template <class Source>
    std::streamsize read(Source& source, std::span<std::byte> room, bool refill) {
        // `invert` serves its writes by reading from this source, and leaves the rest to `close`.
        constexpr bool inverted = std::is_same_v<Source, io::detail::counted_array_source<char>>;
        state_.use = inverted ? direction::writing : direction::reading;
        const io::stream_offset start = state_.position;
        try {
            latching_errors([&] { fill(source, room, refill); });
        } catch (...) {
            // A chain reads again and meets the error then. Others would take a short read for the end.
            if (!leads_to_link<Source> || state_.position == start) throw;
        }
        const auto count = static_cast<std::streamsize>(state_.position - start);
        return count == 0 && !room.empty() && state_.source_ended ? -1 : count;
    }

    template <class Sink>
    void write(Sink& sink, std::span<const std::byte> bytes) {
        state_.use = direction::writing;
        latching_errors([&] {
            for (auto rest = bytes; !rest.empty(); drain(sink)) rest = rest.subspan(codec().write(rest));
        });
        state_.position += std::ssize(bytes);
    }

    /// Refuses to move. It throws where a result of -1 could lead to wrong bytes.
    io::stream_offset seek(io::stream_offset distance, std::ios_base::seekdir from) {
        if (from != std::ios_base::end && distance == (from == std::ios_base::cur ? 0 : state_.position)) {
            return state_.position;
        }
        const auto refuse = [] { throw error(errc::bad_parameter, "only seekable_decompressor can seek"); };
        // Boost has dropped what it read ahead, so reading on would leave a hole.
        if (state_.use == direction::reading && state_.position != 0) latching_errors(refuse);
        if (from == std::ios_base::cur) refuse();  // Boost's `skip` and `restrict` ignore the result
        return -1;
    }

    /// Returns false while written bytes are held back.
    template <class Sink>
    bool flush(Sink& sink) {
        return latching_errors([&] {
            codec().flush();
            drain(sink);
            deliver_to(sink);
            if constexpr (decodes) {
                return true;
            } else {
                return !codec().holds_data();
            }
        });
    }

    template <class Sink>
    void write_ending(Sink& sink) {
        latching_errors([&] {
            if (!has_started() && lineage_.descendant_lost_data()) {
                throw error(errc::bad_parameter, "data went to a copy of the filter that was never closed");
            }
            finish();
            drain(sink);
            deliver_to(sink);
        });
    }

    void restart() noexcept {
        state_ = {};
        lineage_.start_frame();
        if (codec_) codec_->reset();
    }

private:
    static constexpr bool decodes = requires(Codec & codec) { codec.at_flush_point(); };

    enum class direction : std::uint8_t { none, reading, writing };

    struct state {
        direction use = direction::none;
        bool source_ended = false;
        bool abandoned = false;
        io::stream_offset position = 0;  // bytes read from the filter, or written to it
        std::exception_ptr first_error;
    };

    /// Boost swallows exceptions when it flushes, and then offers the same bytes again.
    template <class Operation>
    auto latching_errors(const Operation& operation) {
        if (state_.first_error) std::rethrow_exception(state_.first_error);
        try {
            return operation();
        } catch (...) {
            state_.first_error = std::current_exception();
            throw;
        }
    }

    void finish() {
        if constexpr (!decodes) {
            if (state_.abandoned || lineage_.is_abandoned()) return codec().finish_without_end_record();
        }
        codec().finish();
    }

    /// Stops short at the end, when the source has nothing for now, and where a live writer may have paused.
    template <class Source>
    void fill(Source& source, std::span<std::byte> room, bool refill) {
        const std::size_t wanted = room.size();
        const auto has_enough = [&] { return room.size() < wanted && (refill || writer_may_pause(source)); };
        for (bool stalled = false; !room.empty();) {
            if (const auto ready = codec().output(); !ready.empty()) {
                const std::size_t count = std::min(ready.size(), room.size());
                if (ready.data() != room.data()) std::memcpy(room.data(), ready.data(), count);
                codec().consume(count);
                state_.position += static_cast<io::stream_offset>(count);
                room = room.subspan(count);
                if (room.empty() || has_enough()) return;
            } else if (state_.source_ended || stalled || has_enough()) {
                return;
            } else {
                const std::streamsize count = feed(source, room);
                stalled = count == 0;
                state_.source_ended = count < 0;
                if (stalled) codec().flush();
                if (state_.source_ended) finish();
            }
        }
    }

    template <class Source>
    bool writer_may_pause([[maybe_unused]] Source& source) {
        if constexpr (decodes) return codec().at_flush_point() && may_be_live(source);
        return false;
    }

    /// Gives the codec more input, and returns the source's count. A decoder takes the bytes where they lie
    /// if it can, and may restore a block straight into `room`.
    template <class Source>
    std::streamsize feed(Source& source, std::span<std::byte> room) {
        if constexpr (decodes) {
            const auto take = [&](std::span<const std::byte> in) { return codec().write(in, room); };
            if (const auto count = read_in_place(source, take)) return *count;
        }
        const std::streamsize count = read_some(source, codec().prepare());
        if (count <= 0) return count;
        if constexpr (decodes) {
            codec().commit(static_cast<std::size_t>(count), room);
        } else {
            codec().commit(static_cast<std::size_t>(count));
        }
        return count;
    }

    /// A destructor swallows the exception, so a standard stream gets a mark that its owner can find.
    template <class Sink, class Operation>
    static void using_sink(Sink& sink, const Operation& operation) {
        try {
            operation(unwrapped(sink));
        } catch (...) {
            mark_bad(unwrapped(sink));
            throw;
        }
    }

    template <class Sink>
    static void deliver_to(Sink& sink) {
        using_sink(sink, [](auto& device) { deliver(device); });
    }

    template <class Sink>
    void drain(Sink& sink) {
        for (auto ready = codec().output(); !ready.empty(); ready = codec().output()) {
            using_sink(sink, [&](auto& device) { write_all(device, ready); });
            codec().consume(ready.size());
        }
    }

    Settings settings_;
    lineage lineage_;
    std::optional<Codec> codec_;
    state state_;
};

}  // namespace hufflow::detail
