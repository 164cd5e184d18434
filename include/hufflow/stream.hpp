// Incremental compression and decompression. Neither class does any I/O: the caller hands bytes in
// and takes bytes out. Both allocate on first use, and keep their buffers and threads across reset().
// After an error, every call throws it again until reset(). An object that has been moved from may
// only be assigned to or destroyed.
#pragma once

#include <hufflow/export.h>
#include <hufflow/detail/empty_braces.hpp>
#include <hufflow/detail/language.hpp>
#include <hufflow/dictionary.hpp>
#include <hufflow/params.hpp>
#include <hufflow/seek.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace hufflow {

class HUFFLOW_API encoder {
public:
    encoder() : encoder(params{}) {}
    explicit encoder(detail::empty_braces /*defaults*/) : encoder() {}
    explicit encoder(const params&);
    encoder(encoder&&) noexcept;
    encoder& operator=(encoder&&) noexcept;
    ~encoder();

    /// Holds for the blocks that end from now on, and across reset(). An unknown option or a value out of
    /// range is `errc::bad_parameter`, and leaves the encoder as it was.
    void set(encoder_option option, std::uint64_t value);

    /// reset(), and then all frames and messages use this dictionary. It goes with neither `huffman_only` nor
    /// a `compat` below 102.
    void set_dictionary(const dictionary&);

    /// Takes a prefix of `in` and returns its size, which is short only when output() has bytes to take.
    std::size_t write(std::span<const std::byte> in);

    /// In place of write(), to save a copy: fill a prefix of prepare() and commit() its size.
    /// The span is empty only when output() has bytes to take.
    std::span<std::byte> prepare();
    void commit(std::size_t size);

    /// Draining output() then yields all that was written. From level 4, the block goes on, and what follows
    /// may refer to its earlier pieces. At levels 1 to 3, or for an older release, the block ends.
    void flush();

    /// Makes output() wait for the blocks that threads are working on, in place of asking for more input.
    /// Call it before a read that may block. It ends no block, so the frame's bytes stay the same.
    void catch_up();

    /// Ends the frame. Draining output() then yields the rest of it.
    void finish();

    /// The next compressed bytes; empty when more input is needed or the frame is done.
    /// The span lasts until the next call that is not const.
    std::span<const std::byte> output();
    void consume(std::size_t size);

    /// Whether some written bytes have yet to leave through output().
    [[nodiscard]] bool holds_data() const noexcept;

    /// The original bytes that got this transform, in the blocks that output() has reached since reset().
    [[nodiscard]] std::uint64_t bytes_with(transform_kind transform) const noexcept;

    /// Drops the current frame, whole or not, and starts another.
    void reset() noexcept;

    /// reset(), then as hufflow::compress, with what set() was given.
    std::size_t compress(std::span<const std::byte> in, std::span<std::byte> out);
    std::vector<std::byte> compress(std::span<const std::byte> in);

    /// reset(), then as hufflow::compress_message. Once its scratch memory has grown to fit, it allocates
    /// nothing.
    std::size_t compress_message(std::span<const std::byte> in, std::span<std::byte> out);

private:
    class impl;
    std::unique_ptr<impl> impl_;
};

class HUFFLOW_API decoder {
public:
    decoder() : decoder(decompress_params{}) {}
    explicit decoder(detail::empty_braces /*defaults*/) : decoder() {}
    explicit decoder(const decompress_params&);
    decoder(decoder&&) noexcept;
    decoder& operator=(decoder&&) noexcept;
    ~decoder();

    /// Holds from now on, and across reset(). An unknown option is `errc::bad_parameter`.
    void set(decoder_option option, std::uint64_t value);

    /// reset(), and then the frames and messages that need a dictionary get this one.
    void set_dictionary(const dictionary&) noexcept;

    /// Takes a prefix of `in` and returns its size, which is short only when output() has bytes to take.
    std::size_t write(std::span<const std::byte> in);

    /// In place of write(), to save a copy: fill a prefix of prepare() and commit() its size.
    /// The span is exactly the rest of the next header or payload, so filling it never waits for bytes
    /// that a flushing writer has not sent. It is empty only when output() has bytes to take.
    std::span<std::byte> prepare();
    void commit(std::size_t size);

    /// These two save another copy. With one thread, a block that the call completes may be restored at the
    /// start of `room`, if it fits. output() then points there. A damaged block leaves none of its bytes
    /// there. `room` must not overlap the input.
    std::size_t write(std::span<const std::byte> in, std::span<std::byte> room);
    void commit(std::size_t size, std::span<std::byte> room);

    /// Makes output() wait for the blocks that threads are working on, in place of asking for more input.
    /// Call it before a read that may block. A piece, a short block and the end of a frame have the same
    /// effect.
    void flush();

    /// Says that the input has ended. Draining output() then yields the remaining good bytes, and throws
    /// if the input was empty or stopped inside a frame.
    void finish();

    /// The next original bytes, already checked; empty when more input is needed or all is done.
    /// A fault in the data is thrown from here, after all the good blocks before it.
    /// The span lasts until the next call that is not const.
    std::span<const std::byte> output();
    void consume(std::size_t size);

    /// Whether the bytes consumed so far end with a piece, a short block or a frame, where a live writer may
    /// pause.
    [[nodiscard]] bool at_flush_point() const noexcept;

    /// What has been taken in since reset(). A frame counts from its last byte on. It works after an error.
    [[nodiscard]] const summary& contents() const noexcept;

    /// The original bytes that had this transform, in the blocks that output() has reached since reset().
    [[nodiscard]] std::uint64_t bytes_with(transform_kind transform) const noexcept;

    /// Drops all state, to start on other input.
    void reset() noexcept;

    /// reset(), then as hufflow::decompress.
    std::size_t decompress(std::span<const std::byte> in, std::span<std::byte> out);

    /// reset(), then as hufflow::decompress_message. Once its scratch memory has grown to fit, it allocates
    /// nothing.
    std::size_t decompress_message(std::span<const std::byte> in, std::span<std::byte> out);

private:
    class impl;
    std::unique_ptr<impl> impl_;
};

}  // namespace hufflow
