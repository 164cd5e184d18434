hufflow_add_test(code byte_lengths_test.cpp lengths_test.cpp codewords_test.cpp)

include(../support/examples.cmake)
hufflow_extract_examples(docs/toolkit.md cpp toolkit_example.cpp)
add_executable(toolkit_example ${CMAKE_CURRENT_BINARY_DIR}/toolkit_example.cpp)
hufflow_strict_warnings(toolkit_example)
target_link_libraries(toolkit_example PRIVATE hufflow::hufflow)
add_test(NAME toolkit_example COMMAND toolkit_example)
set_tests_properties(toolkit_example PROPERTIES PASS_REGULAR_EXPRESSION "^23 bits for 11 bytes\n$")
