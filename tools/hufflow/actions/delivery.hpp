// Where an input's output goes, and what happens to both once it is written.
#pragma once

#include "actions/transfer.hpp"
#include "actions/transforms.hpp"
#include "arguments/options.hpp"
#include "files/input.hpp"
#include "files/output.hpp"

namespace hufflow::command {

bool goes_to_standard_output(const options& settings, const input& source);
bool may_remove(const options& settings, const input& source);
destination destination_for(const options& settings, const input& source);

bool shows_progress(const options& settings, const output& target);
void refuse_terminal(const options& settings, const output& target);
sink sink_for(output& target);

void commit_output(const options& settings, const input& source, output& target);

/// Commits the output. The source goes last of all, and only if the output holds everything that is in it.
void conclude(const options& settings, const input& source, output& target,
              const transform_shares& transforms = {});

}  // namespace hufflow::command
