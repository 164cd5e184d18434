option(HUFFLOW_BUILD_FUZZERS "Build the libFuzzer targets, which needs Clang" OFF)
if(NOT HUFFLOW_BUILD_FUZZERS)
    return()
endif()

# Tracing comparisons would slow every test of this build, to find constants that the seeds hold anyway.
target_compile_options(hufflow PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
target_link_options(hufflow PUBLIC $<BUILD_INTERFACE:-fsanitize=fuzzer-no-link>)

add_library(hufflow_fuzz_driver OBJECT driver.cpp)
target_link_libraries(hufflow_fuzz_driver PUBLIC hufflow_proof)

foreach(name IN ITEMS decoder length_table lines matches records recovery round_trip seek_index short_data)
    add_executable(fuzz_${name} ${name}.cpp)
    target_link_libraries(fuzz_${name} PRIVATE hufflow_fuzz_driver)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} -max_total_time=5 -timeout=30
        -entropic_scale_per_exec_time=1 corpus/${name})
    set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz TIMEOUT 1200)
    file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/corpus/${name})
endforeach()
target_link_libraries(fuzz_recovery PRIVATE hufflow_specimens)
target_link_libraries(fuzz_short_data PRIVATE hufflow_piece_proof hufflow_specimens)
target_link_libraries(fuzz_records PRIVATE hufflow_record_proof)
target_link_libraries(fuzz_decoder PRIVATE hufflow_line_proof)
target_link_libraries(fuzz_lines PRIVATE hufflow_line_proof)
