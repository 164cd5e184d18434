# What the fuzzer uses too.
add_library(hufflow_record_proof STATIC description.cpp trips.cpp)
target_link_libraries(hufflow_record_proof PUBLIC hufflow_proof)
target_compile_options(hufflow_record_proof PRIVATE -O1)

hufflow_add_test(records arrays.cpp detection.cpp hints.cpp payloads.cpp LIBRARIES hufflow_record_proof)
target_compile_definitions(test_records PRIVATE HUFFLOW_FORMAT_DOCUMENT="${PROJECT_SOURCE_DIR}/docs/format.md")
