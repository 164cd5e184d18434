# The second decoder sees xxHash, and nothing of the project.
add_library(hufflow_reference STATIC coded_blocks.cpp frames.cpp matches.cpp records.cpp)
hufflow_strict_warnings(hufflow_reference)
target_include_directories(hufflow_reference SYSTEM PUBLIC ${HUFFLOW_XXHASH_INCLUDE_DIR})
target_compile_options(hufflow_reference PRIVATE -O2)
if(CMAKE_SIZEOF_VOID_P LESS 8)
    # It keeps every number in 64 bits, and uses one as a size only once the format has bounded it.
    target_compile_options(hufflow_reference PRIVATE -Wno-conversion)
endif()
