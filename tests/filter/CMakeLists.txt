if(NOT TARGET hufflow::iostreams)
    return()
endif()
find_package(Threads REQUIRED)
include(../support/examples.cmake)

hufflow_extract_examples(docs/library.md cpp manual_examples.inc)
hufflow_add_test(filter adapters.cpp chains.cpp failures.cpp files.cpp seeking.cpp settings.cpp
    allocations.cpp ../support/failing_allocator.cpp
    LIBRARIES hufflow::iostreams Threads::Threads)
hufflow_strict_warnings(test_filter)
if(UNIX AND NOT HUFFLOW_HEADER_ONLY_BOOST)
    target_compile_definitions(test_filter PRIVATE HUFFLOW_TEST_DESCRIPTORS)
endif()
target_compile_options(test_filter PRIVATE ${boost_heavy_options})
target_include_directories(test_filter PRIVATE ${CMAKE_CURRENT_BINARY_DIR})

# The other tests' support code would raise its language.
add_executable(test_filter_cxx14 cxx14.cpp)
set_target_properties(test_filter_cxx14 PROPERTIES CXX_STANDARD 14)
target_link_libraries(test_filter_cxx14 PRIVATE hufflow::c Boost::iostreams)
target_compile_options(test_filter_cxx14 PRIVATE ${boost_heavy_options})
hufflow_strict_warnings(test_filter_cxx14)
add_test(NAME filter_cxx14 COMMAND test_filter_cxx14)

if(HUFFLOW_BUILD_GZIP AND NOT CMAKE_CROSSCOMPILING)
    hufflow_extract_examples(docs/moving-from-gzip.md cpp upgrade_examples.inc)
    hufflow_add_test(filter_beside_gzip beside_gzip.cpp reading_gzip.cpp LIBRARIES hufflow::iostreams)
    target_include_directories(test_filter_beside_gzip PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
    target_compile_options(test_filter_beside_gzip PRIVATE ${boost_heavy_options})
endif()

hufflow_extract_examples(README.md cpp readme_example.cpp)
add_executable(readme_example ${CMAKE_CURRENT_BINARY_DIR}/readme_example.cpp)
hufflow_strict_warnings(readme_example)
target_link_libraries(readme_example PRIVATE hufflow::iostreams)
add_test(NAME readme_example COMMAND readme_example)
set_tests_properties(readme_example PROPERTIES PASS_REGULAR_EXPRESSION "^Hello, hufflow!\n$")
