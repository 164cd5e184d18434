#pragma once

namespace hufflow::frame {

/// The number of threads that a `threads` parameter stands for. Throws if it is out of range.
unsigned resolve_threads(unsigned requested);

}  // namespace hufflow::frame
