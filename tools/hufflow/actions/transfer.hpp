// The loops that move data from an input, through the library, to a sink.
#pragma once

#include "arguments/options.hpp"
#include "files/input.hpp"

#include <hufflow/hufflow.hpp>

#include <functional>
#include <optional>
#include <span>

namespace hufflow::command {

/// An empty span says that the input has paused, so nothing should be held back.
using sink = std::function<void(std::span<const std::byte>)>;

inline void discard(std::span<const std::byte>) {}

encoder encoder_for(const options& settings);

/// Writes one frame. If a read fails the frame gets no end record, so it cannot pass for whole.
/// `inspect`, if given, sees the original bytes.
void compress_input(input& source, encoder& codec, const sink& out, bool show_progress,
                    const sink& inspect = {});

/// As compress_input, but decodes what it writes, and throws unless that matches the original's checksums.
void compress_and_verify(input& source, encoder& codec, const sink& out, bool show_progress);

/// Restores every frame.
void decompress_input(input& source, decoder& codec, const sink& out, bool show_progress);

/// Restores the part of `range` that exists. A range that starts beyond the end is an error.
void extract_range(input& source, decoder& codec, byte_range range, const sink& out, bool show_progress);

void copy_input(input& source, const sink& out, bool show_progress);

/// The input's size must be known.
seekable_reader open_seekable(const input& source);

/// None for a pipe, or a file whose indexes are missing or damaged. Decoding from the front finds the fault.
std::optional<seekable_reader> try_open_seekable(const input& source);

}  // namespace hufflow::command
