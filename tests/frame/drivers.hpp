// The ways of driving the public interface, with their results in a form that compares.
#pragma once

#include "support/frame_builder.hpp"
#include "support/samples.hpp"

#include <hufflow/hufflow.hpp>

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <iosfwd>
#include <optional>
#include <random>

namespace hufflow::test {

using byte_view = std::span<const std::byte>;

inline constexpr std::size_t small_block = min_block_size;
inline constexpr std::size_t header_size = 12;

/// What a hufflow::error said.
struct fault {
    errc reason{};  ///< Zero if there was none.
    std::optional<std::uint64_t> offset = std::nullopt;

    explicit operator bool() const { return reason != errc{}; }
    bool operator==(const fault&) const = default;
};
std::ostream& operator<<(std::ostream& out, const fault& found);

fault fault_of(const std::function<void()>& action);

/// The bytes that were handed out, and the error after them.
struct outcome {
    bytes output;
    fault failure{};

    bool operator==(const outcome&) const = default;
};
std::ostream& operator<<(std::ostream& out, const outcome& result);

/// Give input in pieces of up to `max_cut` bytes, through write() and prepare() alike, and take output in
/// such pieces, at moments chosen by `seed`. They start with a reset().
bytes encode_in_cuts(encoder& codec, byte_view in, std::size_t max_cut, std::uint64_t seed = 1);
outcome decode_in_cuts(decoder& codec, byte_view in, std::size_t max_cut, std::uint64_t seed = 1);

/// With a new decoder and the whole input in one piece.
outcome decode(byte_view in, const decompress_params& settings = {});

/// Reads from start to end with a seekable_reader.
outcome read_by_seeking(byte_view in);

/// As write(), through prepare() and commit(). A decoder may be given room.
template <class Codec, class... Room>
std::size_t commit_prefix(Codec& codec, byte_view in, Room... room) {
    const auto space = codec.prepare();
    const std::size_t size = std::min(in.size(), space.size());
    std::copy_n(in.begin(), size, space.begin());
    codec.commit(size, room...);
    return size;
}

/// Moves all that output() has to the end of `out`.
template <class Codec>
void drain(Codec& codec, bytes& out) {
    for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
        append(out, ready);
        codec.consume(ready.size());
    }
}

/// A frame with a flush after every `message_size` bytes. It is for release 1.1, so each flush ends a block.
bytes compress_flushing(byte_view in, std::size_t message_size, const params& settings = {});

/// Bytes of a kind and a distribution that are themselves random.
bytes random_sample(std::size_t size, std::mt19937_64& random);

void for_each_kernel(const std::function<void()>& action);

bytes joined(std::initializer_list<byte_view> parts);
bool starts_with(byte_view whole, byte_view start);

struct record {
    byte_view whole;  ///< Header and payload.
    std::size_t offset;
    std::size_t content_offset;
    unsigned kind;

    [[nodiscard]] byte_view payload() const { return whole.subspan(header_size); }
};

/// Of one valid frame; the last is its end record.
std::vector<record> records_of(byte_view frame);

}  // namespace hufflow::test
