#pragma once

#include <hufflow/detail/filter_settings.hpp>
#include <hufflow/params.hpp>
#include <hufflow/stream.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

namespace hufflow::detail {

/// Specialised, with a function `translate`, for the settings of other filters that `compressor` takes.
template <class Params>
struct foreign_params {};

template <class Params>
concept translatable = requires(const Params& given) {
    foreign_params<Params>::translate(given);
};

/// An encoder with a filter's rules for flushing and finishing. Drain output() after each call.
///
/// A threaded reader reads ahead until it meets a piece or a short block, so a flush must end with one. With
/// `sync_flush`, a byte that would fill a block therefore waits here: it joins that block if more data
/// follows, and goes out on its own if a flush does.
class filter_encoder : private encoder {
public:
    explicit filter_encoder(const compressor_settings& settings)
        : encoder(settings.basic),
          block_size_(settings.basic.block_size),
          sync_flush_(settings.basic.sync_flush) {
        settings.apply_to(*this);
    }

    using encoder::commit, encoder::consume, encoder::prepare, encoder::set, encoder::set_dictionary;

    /// `in` is not empty.
    std::size_t write(std::span<const std::byte> in) {
        if (state_.waiting) {
            release_waiting();
            return 0;
        }
        const bool fills_block = sync_flush_ && in.size() % block_size_ == prepare().size() % block_size_;
        const auto body = in.first(in.size() - (fills_block ? 1 : 0));
        std::size_t taken = encoder::write(body);
        if (fills_block && taken == body.size()) state_.waiting = in[taken++];
        return taken;
    }

    void flush() {
        if (!sync_flush_) return;
        encoder::flush();
        state_.flush_waiting = state_.waiting.has_value();
    }

    void finish() {
        release_waiting();
        encoder::finish();
    }

    void finish_without_end_record() {
        release_waiting();
        encoder::flush();
    }

    std::span<const std::byte> output() {
        const auto ready = encoder::output();
        if (!ready.empty() || !std::exchange(state_.flush_waiting, false)) return ready;
        release_waiting();
        encoder::flush();
        return encoder::output();
    }

    [[nodiscard]] bool holds_data() const noexcept { return state_.waiting || encoder::holds_data(); }

    void reset() noexcept {
        encoder::reset();
        state_ = {};
    }

private:
    struct frame_state {
        std::optional<std::byte> waiting;
        bool flush_waiting = false;
    };

    /// A drained encoder always has room for a byte.
    void release_waiting() {
        if (const auto last = std::exchange(state_.waiting, std::nullopt)) encoder::write({&*last, 1});
    }

    std::size_t block_size_;
    bool sync_flush_;
    frame_state state_;
};

}  // namespace hufflow::detail
