# Part of the tests, or a project of its own where there are no Boost libraries, as in a cross build.
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET hufflow)
    project(hufflow_exchange LANGUAGES CXX)
    add_subdirectory(../.. hufflow)
endif()

add_executable(exchange exchange.cpp ../support/samples.cpp)
hufflow_strict_warnings(exchange)
target_include_directories(exchange PRIVATE ..)
target_link_libraries(exchange PRIVATE hufflow::hufflow)

# The kernels' own tests, with Boost.Test compiled from the host's headers. Those are searched last, so
# that the target's C library wins.
if(PROJECT_NAME STREQUAL hufflow_exchange)
    find_path(HOST_BOOST_HEADERS boost/test/included/unit_test.hpp CMAKE_FIND_ROOT_PATH_BOTH REQUIRED)
    file(GLOB kernel_tests CONFIGURE_DEPENDS ../kernels/*.cpp)
    file(CONFIGURE OUTPUT runner.cpp CONTENT
        "#define BOOST_TEST_MODULE hufflow\n#include <boost/test/included/unit_test.hpp>\n")
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/runner.cpp PROPERTIES COMPILE_OPTIONS -O0)
    add_executable(test_kernels ${CMAKE_CURRENT_BINARY_DIR}/runner.cpp ../support/pages.cpp ../support/samples.cpp ${kernel_tests})
    target_compile_options(test_kernels PRIVATE -O1 -idirafter ${HOST_BOOST_HEADERS})
    target_include_directories(test_kernels PRIVATE .. ../../src)
    target_link_libraries(test_kernels PRIVATE hufflow::hufflow)
endif()
