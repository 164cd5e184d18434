# What the fuzzer uses too.
add_library(hufflow_line_proof STATIC data.cpp scripts.cpp)
target_link_libraries(hufflow_line_proof PUBLIC hufflow_record_proof)

hufflow_add_test(lines arrays.cpp kernels.cpp payloads.cpp texts.cpp LIBRARIES hufflow_line_proof)
target_compile_definitions(test_lines PRIVATE HUFFLOW_FORMAT_DOCUMENT="${PROJECT_SOURCE_DIR}/docs/format.md")
