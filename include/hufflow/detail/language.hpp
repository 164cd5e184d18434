// Stops a compiler that is set to an older language. After #error it would go on, and bury the message under
// a hundred others. A missing file stops every compiler at once.
#pragma once

#if __cplusplus < 202002L && (!defined(_MSVC_LANG) || _MSVC_LANG < 202002L)
#include "hufflow's C++ headers need C++20: compile with -std=c++20 or later, or use hufflow.h"
#endif
