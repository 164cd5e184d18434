# What the command and the benchmark share.
find_package(Boost REQUIRED)

add_library(hufflow_common STATIC sizes.cpp status_line.cpp text.cpp)
target_include_directories(hufflow_common PUBLIC ..)
target_link_libraries(hufflow_common PRIVATE Boost::headers)
hufflow_strict_warnings(hufflow_common)
