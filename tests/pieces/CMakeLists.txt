include(../support/examples.cmake)

# What the fuzzer uses too.
add_library(hufflow_piece_proof STATIC generators.cpp)
target_link_libraries(hufflow_piece_proof PUBLIC hufflow_proof)

hufflow_extract_examples(docs/short-data.md cpp short_data_examples.inc)
hufflow_add_test(pieces flushes.cpp messages.cpp payloads.cpp rules.cpp ../support/failing_allocator.cpp
    LIBRARIES hufflow_frame_drivers hufflow_piece_proof LABELS threads)
target_include_directories(test_pieces PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
