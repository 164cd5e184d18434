# The second decoder sees xxHash, and nothing of the project.
add_library(hufflow_reference STATIC coded_blocks.cpp frames.cpp matches.cpp)
hufflow_strict_warnings(hufflow_reference)
target_include_directories(hufflow_reference SYSTEM PUBLIC ${HUFFLOW_XXHASH_INCLUDE_DIR})
