# What the fuzzer uses too.
add_library(hufflow_specimens STATIC series.cpp specimen.cpp)
target_link_libraries(hufflow_specimens PUBLIC hufflow_proof)
target_compile_options(hufflow_specimens PRIVATE -O1)

hufflow_add_test(recovery damage.cpp frames.cpp limits.cpp mixtures.cpp pieces.cpp LIBRARIES hufflow_specimens)
target_compile_definitions(test_recovery PRIVATE HUFFLOW_FROZEN_FOLDER="${PROJECT_SOURCE_DIR}/tests/frozen")
