if(NOT TARGET hufflow::iostreams)
    message(STATUS "hufflow-bench: not built, since it needs HUFFLOW_BUILD_IOSTREAMS")
    return()
endif()

find_package(Boost REQUIRED COMPONENTS iostreams program_options)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

# All but main(), so that the tests can link it.
add_library(hufflow_bench STATIC
    codecs/filters.cpp codecs/hufflow.cpp codecs/memcpy.cpp codecs/peers.cpp codecs/zlib.cpp
    measuring/inputs.cpp measuring/machine.cpp measuring/measure.cpp measuring/plan.cpp measuring/results.cpp
    reports/markdown.cpp reports/records.cpp reports/summary.cpp reports/table.cpp
    options.cpp run.cpp text.cpp)
target_include_directories(hufflow_bench PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(hufflow_bench PUBLIC hufflow::hufflow hufflow_common
                                    PRIVATE hufflow::iostreams Boost::program_options Threads::Threads ZLIB::ZLIB)
target_compile_definitions(hufflow_bench PRIVATE ZLIB_CONST)
set_property(SOURCE measuring/machine.cpp PROPERTY COMPILE_DEFINITIONS
    HUFFLOW_BENCH_COMPILER="${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
    HUFFLOW_BENCH_BUILD="$<CONFIG>")
hufflow_strict_warnings(hufflow_bench)

include(peers.cmake)

add_executable(hufflow-bench main.cpp)
target_link_libraries(hufflow-bench PRIVATE hufflow_bench)
hufflow_strict_warnings(hufflow-bench)

# It forces each transform in turn, which only the library's inner interface can.
add_executable(hufflow-sizes sizes/main.cpp sizes/ordinary.cpp sizes/rules.cpp)
target_include_directories(hufflow-sizes PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(hufflow-sizes PRIVATE hufflow_bench Boost::program_options Threads::Threads
    $<$<BOOL:${BUILD_SHARED_LIBS}>:$<TARGET_OBJECTS:hufflow>>)
hufflow_strict_warnings(hufflow-sizes)

if(HUFFLOW_BENCH_ZSTD AND HUFFLOW_BENCH_ZSTD_WORKS)
    add_executable(hufflow-short short/couriers.cpp short/main.cpp measuring/inputs.cpp)
    target_include_directories(hufflow-short PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_include_directories(hufflow-short SYSTEM PRIVATE ${HUFFLOW_BENCH_ZSTD_INCLUDE_DIR})
    target_link_libraries(hufflow-short PRIVATE
        hufflow::hufflow Boost::program_options Threads::Threads ZLIB::ZLIB ${HUFFLOW_BENCH_ZSTD_LIBRARY})
    target_compile_definitions(hufflow-short PRIVATE ZLIB_CONST)
    hufflow_strict_warnings(hufflow-short)
endif()
