# Part of the tests, or a project of its own where there is no Boost, as in a cross build.
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET hufflow)
    project(hufflow_exchange LANGUAGES CXX)
    add_subdirectory(../.. hufflow)
endif()

add_executable(exchange exchange.cpp ../support/samples.cpp)
hufflow_strict_warnings(exchange)
target_include_directories(exchange PRIVATE ..)
target_link_libraries(exchange PRIVATE hufflow::hufflow)
