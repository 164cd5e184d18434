// Where the two halves of a block's coding meet: transforms make and take planes of bytes, and the entropy
// coder codes them. Neither knows more of the other than this.
#pragma once

#include "base/payload_io.hpp"

namespace hufflow {

class plane_sink {
public:
    virtual ~plane_sink() = default;

    /// The plane may be empty. It must stay in place until the payload is written.
    virtual void add(byte_span plane) = 0;
};

class plane_source {
public:
    virtual ~plane_source() = default;

    /// Gives the next plane, which is as long as `room`. It lies there, or in the payload if at least
    /// `margin` bytes follow it. The transform's header must have been read before the first call.
    virtual byte_span read(std::span<std::uint8_t> room, std::size_t margin) = 0;

    /// As read(), for a plane that is the block itself, which a kernel may hash as it goes.
    virtual void read_block(std::span<std::uint8_t> block) = 0;
};

/// How far apart planes lie in scratch memory: on cache lines, and not all in the same cache sets.
constexpr std::size_t plane_stride(std::size_t plane_size) {
    return (plane_size + 63) / 64 * 64 + 5 * 64;
}

}  // namespace hufflow
