// The loops that move data from an input, through the library, to a sink.
#pragma once

#include "arguments/options.hpp"
#include "files/input.hpp"

#include <hufflow/detail/mixed_decoder.hpp>
#include <hufflow/hufflow.hpp>

#include <functional>
#include <optional>
#include <span>

namespace hufflow::command {

/// An empty span says that the input has paused, so nothing should be held back.
using sink = std::function<void(std::span<const std::byte>)>;

inline void discard(std::span<const std::byte>) {}

using restorer = detail::mixed_decoder;

encoder encoder_for(const options& settings);
restorer restorer_for(const options& settings, bool reads_gzip = true,
                      detail::other_data other = detail::other_data::refused);

/// The input's first `limit` bytes, or all if it has fewer.
std::vector<std::byte> read_up_to(input& source, std::size_t limit);

/// Writes one frame. If a read fails the frame gets no end record, so it cannot pass for whole.
/// `inspect`, if given, sees the original bytes.
void compress_input(input& source, encoder& codec, const sink& out, bool show_progress,
                    const sink& inspect = {});

/// As compress_input, of what `source` restores to.
void recompress_input(input& source, restorer& old_form, encoder& codec, const sink& out, bool show_progress);

/// Decodes what `compress` writes, on its way to `out`, and throws unless that matches the original's
/// checksums.
void with_verification(const dictionary& shared, const sink& out,
                       const std::function<void(const sink&)>& compress);

/// Restores all of the input.
void decompress_input(input& source, restorer& codec, const sink& out, bool show_progress);

/// Restores the part of `range` that exists. A range that starts beyond the end is an error.
void extract_range(input& source, restorer& codec, const dictionary& shared, byte_range range,
                   const sink& out, bool show_progress);

/// The input's size must be known.
seekable_reader open_seekable(const input& source);

/// None for a pipe, or a file whose indexes are missing or damaged. Decoding from the front finds the fault.
std::optional<seekable_reader> try_open_seekable(const input& source);

}  // namespace hufflow::command
