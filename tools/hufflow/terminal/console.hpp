// The standard streams, as the command uses them to talk.
#pragma once

#include <string_view>

namespace hufflow::command {

/// Occupies any of descriptors 0 to 2 that is closed, in a way that still fails when used.
/// Otherwise the next file to be opened would take its number and receive the messages.
void reserve_standard_streams();

/// Writes a result to standard output, or throws.
void print(std::string_view text);

/// Writes "hufflow: " and `message` to standard error, as one line whatever the message holds.
void report(std::string_view message);

/// Writes `text` as it is to standard error. There is nowhere to report a failure of that.
void write_status(std::string_view text) noexcept;

}  // namespace hufflow::command
