target_sources(hufflow PRIVATE dispatch.cpp)

set(HUFFLOW_KERNELS "avx2;avx512;neon" CACHE STRING "The vector kernels to build, where the target has them")
set(HUFFLOW_KERNEL_OPTIONS "" CACHE STRING "Further compiler options for the kernels, in a sanitizer's build")
mark_as_advanced(HUFFLOW_KERNEL_OPTIONS)
if("avx512" IN_LIST HUFFLOW_KERNELS AND NOT "avx2" IN_LIST HUFFLOW_KERNELS)
    message(FATAL_ERROR "HUFFLOW_KERNELS has avx512, which needs avx2")
endif()

# hufflow_add_kernel(NAME SOURCES ... [OPTIONS ...]) compiles, for one instruction set, NAME/SOURCES and each
# transform's NAME.cpp.
# Kernels are optimised in every build type: their small steps are meant to be inlined, and a copy left
# out of line could be linked into code that runs on a lesser CPU. Left to itself, GCC packs the
# streams' pointers into a vector, which slows the row loops by a fifth.
function(hufflow_add_kernel name)
    if(NOT name STREQUAL "scalar" AND NOT name IN_LIST HUFFLOW_KERNELS)
        return()
    endif()
    string(TOUPPER HUFFLOW_${name}_KERNEL is_built)
    target_compile_definitions(hufflow PRIVATE ${is_built})
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;OPTIONS")
    list(TRANSFORM arg_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/${name}/)
    file(GLOB transform_loops CONFIGURE_DEPENDS */${name}.cpp)
    list(APPEND arg_SOURCES ${transform_loops})
    target_sources(hufflow PRIVATE ${arg_SOURCES})
    set_source_files_properties(${arg_SOURCES} TARGET_DIRECTORY hufflow PROPERTIES
        COMPILE_OPTIONS "-O3;-fno-tree-slp-vectorize;${arg_OPTIONS};${HUFFLOW_KERNEL_OPTIONS}")
endfunction()

# Without SSE, GCC warns of how vectors are passed. The steps that pass them are always inlined.
hufflow_add_kernel(scalar SOURCES count.cpp decode.cpp encode.cpp kernel.cpp planes.cpp
    OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)

# Asks the compiler, since CMAKE_SYSTEM_PROCESSOR names the host in 32-bit and multi-architecture builds.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ "" HUFFLOW_TARGET_IS_X86_64)
check_cxx_symbol_exists(__AARCH64EL__ "" HUFFLOW_TARGET_IS_AARCH64)

# GCC for Windows keeps the stack aligned to 16 bytes, yet spills wider vectors with moves that fault unless
# they are aligned (its bug 54412). Binutils 2.38 can turn them into moves that do not.
set(spill_options "")
if(HUFFLOW_TARGET_IS_X86_64 AND (WIN32 OR CYGWIN) AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    include(CheckCXXCompilerFlag)
    set(spill_options -Wa,-muse-unaligned-vector-move)
    check_cxx_compiler_flag(${spill_options} HUFFLOW_HAS_UNALIGNED_SPILLS)
    if(NOT HUFFLOW_HAS_UNALIGNED_SPILLS)
        message(WARNING "hufflow: leaving out the vector kernels, which need Binutils 2.38 or later")
        return()
    endif()
endif()

if(HUFFLOW_TARGET_IS_X86_64)
    # Haswell does not list PREFETCHW as a feature, but runs it as a no-op, so dispatch.cpp need not ask.
    set(avx2_options -mavx2 -mbmi -mbmi2 -mlzcnt -mpopcnt -mprfchw ${spill_options})
    target_sources(hufflow PRIVATE shared/mask_shuffles.cpp matches/shuffles.cpp shared/word_shuffles.cpp)
    hufflow_add_kernel(avx2 SOURCES assign.cpp count.cpp decode.cpp encode.cpp four_lanes.cpp kernel.cpp
        OPTIONS ${avx2_options})
    hufflow_add_kernel(avx512 SOURCES assign.cpp count.cpp decode.cpp encode.cpp kernel.cpp stripe_hasher.cpp
        OPTIONS ${avx2_options} -mavx512f -mavx512dq -mavx512bw -mavx512vl
            -mavx512vbmi -mavx512vbmi2 -mavx512bitalg -mgfni)
elseif(HUFFLOW_TARGET_IS_AARCH64)
    target_sources(hufflow PRIVATE shared/mask_shuffles.cpp matches/shuffles.cpp shared/word_shuffles.cpp)
    hufflow_add_kernel(neon SOURCES count.cpp decode.cpp encode.cpp kernel.cpp)
endif()
