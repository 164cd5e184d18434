# Test code spends its time in the library, and compiles in half the time this way.
add_compile_options(-O1)
# Boost's templates compile three times as fast unoptimised. But MinGW's linker takes time that is quadratic in
# the functions of one file, so there the small ones must be inlined.
set(boost_heavy_options -O0)
if(MINGW)
    set(boost_heavy_options -Og)
endif()
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC takes a joined file for a header, and would warn of the fixtures in its anonymous namespace.
    add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
endif()

find_package(Threads REQUIRED)
add_library(hufflow_samples STATIC support/samples.cpp)
target_include_directories(hufflow_samples PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(hufflow_samples PRIVATE -O2)

add_library(hufflow_test_support STATIC support/main.cpp support/pages.cpp)
# Fuzzers have their own main, and windows.h has many macros.
set_target_properties(hufflow_test_support PROPERTIES UNITY_BUILD OFF)
target_include_directories(hufflow_test_support PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_include_directories(hufflow_test_support SYSTEM PUBLIC ${HUFFLOW_XXHASH_INCLUDE_DIR})
target_link_libraries(hufflow_test_support
    PUBLIC hufflow_samples hufflow::hufflow Boost::unit_test_framework Threads::Threads)
if(NOT MINGW)
    set_property(SOURCE support/main.cpp PROPERTY COMPILE_OPTIONS -O0)
endif()
if(NOT HUFFLOW_HEADER_ONLY_BOOST)
    target_compile_definitions(hufflow_test_support PUBLIC BOOST_TEST_DYN_LINK)
endif()
if(BUILD_SHARED_LIBS)
    # Tests call internal functions, which the shared library hides.
    target_link_libraries(hufflow_test_support INTERFACE $<TARGET_OBJECTS:hufflow>)
endif()
if(MINGW)
    # A DLL of the C++ runtime would not see a test's own operator new.
    target_link_options(hufflow_test_support INTERFACE -static)
    target_compile_options(hufflow_test_support INTERFACE -Wa,-mbig-obj)
endif()
# qemu-user, which may run a cross build's tests, ignores a limit on the address space.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
    target_compile_definitions(hufflow_test_support PUBLIC HUFFLOW_TEST_CAN_CAP_MEMORY)
endif()

# hufflow_add_test(NAME SOURCE... [LIBRARIES ...] [LABELS ...]) builds and registers test_NAME.
function(hufflow_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIBRARIES;LABELS")
    add_executable(test_${name} ${arg_UNPARSED_ARGUMENTS})
    target_link_libraries(test_${name} PRIVATE hufflow_test_support ${arg_LIBRARIES})
    set_property(GLOBAL APPEND PROPERTY hufflow_test_programs test_${name})
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${arg_LABELS}" TIMEOUT 1200)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()

include(support/precompiled.cmake)
