// Tells hufflow data from other data by its first bytes. Each call must precede any read of the input.
#pragma once

#include "files/input.hpp"

namespace hufflow::command {

/// Whether the input is empty or in some other format. Damaged hufflow data is not foreign.
bool is_foreign(input& source);

/// Whether it is foreign, or too short to hold the whole signature.
bool lacks_signature(input& source);

/// Throws if the input is foreign, naming its format and the tool for it where they are well known.
void refuse_foreign(input& source);

}  // namespace hufflow::command
