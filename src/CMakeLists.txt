find_package(Threads REQUIRED)
find_path(HUFFLOW_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

add_library(hufflow error.cpp)
add_library(hufflow::hufflow ALIAS hufflow)
hufflow_strict_warnings(hufflow)
target_compile_features(hufflow PUBLIC cxx_std_20)
target_compile_definitions(hufflow PRIVATE HUFFLOW_VERSION_TEXT="${PROJECT_VERSION}")
target_include_directories(hufflow
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(hufflow SYSTEM PRIVATE ${HUFFLOW_XXHASH_INCLUDE_DIR})
target_link_libraries(hufflow PRIVATE Threads::Threads)

add_subdirectory(code)
add_subdirectory(kernels)
add_subdirectory(block)
add_subdirectory(frame)

if(HUFFLOW_BUILD_IOSTREAMS)
    find_package(Boost REQUIRED COMPONENTS iostreams)
    add_library(hufflow_iostreams INTERFACE)
    add_library(hufflow::iostreams ALIAS hufflow_iostreams)
    target_link_libraries(hufflow_iostreams INTERFACE hufflow::hufflow Boost::iostreams)
endif()
