include(../support/examples.cmake)

hufflow_extract_examples(docs/short-data.md cpp short_data_examples.inc)
hufflow_add_test(pieces flushes.cpp messages.cpp payloads.cpp ../support/failing_allocator.cpp
    LIBRARIES hufflow_frame_drivers LABELS threads)
target_include_directories(test_pieces PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
