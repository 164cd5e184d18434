#pragma once

// Shared pieces are compiled once for each instruction set. The linker keeps just one copy of an inline
// function, which might be the AVX-512 one, so none of them may exist out of line. A test checks that.
#define HUFFLOW_INLINE [[gnu::always_inline]] inline

// Arrays of vectors stay in registers only where the loops over them are unrolled.
#define HUFFLOW_UNROLL _Pragma("GCC unroll 16")
