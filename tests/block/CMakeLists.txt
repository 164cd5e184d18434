# What the frozen files' test and the fuzzers use too.
add_library(hufflow_proof STATIC agreement.cpp generators.cpp payload_builder.cpp sequences.cpp)
target_link_libraries(hufflow_proof PUBLIC hufflow_reference hufflow_test_support)
target_compile_options(hufflow_proof PRIVATE -O1)

hufflow_add_test(block broken.cpp choosing.cpp encoder.cpp segments.cpp valid.cpp zeros.cpp LIBRARIES hufflow_proof)
target_compile_definitions(test_block PRIVATE HUFFLOW_FORMAT_DOCUMENT="${PROJECT_SOURCE_DIR}/docs/format.md")
