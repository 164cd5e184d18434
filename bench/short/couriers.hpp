// The ways of sending short messages that hufflow-short compares.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

namespace hufflow::bench {

using message_view = std::span<const std::byte>;

/// Both ends of a link. Each call codes one message into the caller's buffer, and returns its size.
class courier {
public:
    courier() = default;
    courier(const courier&) = delete;
    courier& operator=(const courier&) = delete;
    virtual ~courier() = default;

    /// Before the first message of a stream.
    virtual void restart() {}
    virtual std::size_t pack(message_view message, std::span<std::byte> out) = 0;
    virtual std::size_t unpack(message_view packed, std::span<std::byte> out) = 0;
};

/// One stream, flushed after each message.
std::unique_ptr<courier> flushing_hufflow(int level);
std::unique_ptr<courier> flushing_zlib();

/// Each message alone, with a dictionary that the codec trains for itself. The samples lie end to end.
std::unique_ptr<courier> trained_hufflow(int level, std::span<const message_view> samples,
                                         std::size_t dictionary_size);
std::unique_ptr<courier> trained_zstd(std::span<const message_view> samples, std::size_t dictionary_size);

}  // namespace hufflow::bench
