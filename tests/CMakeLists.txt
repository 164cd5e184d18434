add_library(hufflow_test_support STATIC support/main.cpp support/pages.cpp support/samples.cpp)
# Fuzzers have their own main, and windows.h has many macros.
set_property(SOURCE support/main.cpp support/pages.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(hufflow_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
if(HUFFLOW_HEADER_ONLY_BOOST)
    set_property(SOURCE support/main.cpp PROPERTY COMPILE_OPTIONS -O0)  # it holds all of Boost.Test
else()
    target_compile_definitions(hufflow_test_support PUBLIC BOOST_TEST_DYN_LINK)
endif()
target_link_libraries(hufflow_test_support PUBLIC hufflow::hufflow Boost::unit_test_framework)
if(BUILD_SHARED_LIBS)
    # Tests call internal functions, which the shared library hides.
    find_package(Threads REQUIRED)
    target_link_libraries(hufflow_test_support INTERFACE $<TARGET_OBJECTS:hufflow> Threads::Threads)
endif()

# hufflow_add_test(NAME SOURCE... [LIBRARIES ...] [LABELS ...]) builds and registers test_NAME.
function(hufflow_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIBRARIES;LABELS")
    add_executable(test_${name} ${arg_UNPARSED_ARGUMENTS})
    target_link_libraries(test_${name} PRIVATE hufflow_test_support ${arg_LIBRARIES})
    # Test code spends its time in the library, and compiles in half the time this way.
    target_compile_options(test_${name} PRIVATE -O1)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 300)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
