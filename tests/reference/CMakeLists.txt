# The second decoder sees xxHash, and nothing of the project.
add_library(hufflow_reference STATIC coded_blocks.cpp dictionaries.cpp floats.cpp frames.cpp hashes.cpp
    length_tables.cpp lines.cpp matches.cpp messages.cpp number_columns.cpp numbers.cpp pieces.cpp pools.cpp
    records.cpp sequence_payloads.cpp templates.cpp)
hufflow_strict_warnings(hufflow_reference)
target_include_directories(hufflow_reference SYSTEM PUBLIC ${HUFFLOW_XXHASH_INCLUDE_DIR})
target_compile_options(hufflow_reference PRIVATE -O2)
if(CMAKE_SIZEOF_VOID_P LESS 8)
    # It keeps every number in 64 bits, and uses one as a size only once the format has bounded it.
    target_compile_options(hufflow_reference PRIVATE -Wno-conversion)
endif()
