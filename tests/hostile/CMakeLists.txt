# Makes the input for bench/hostile.sh.
add_executable(write_hostile write_hostile.cpp)
target_link_libraries(write_hostile PRIVATE hufflow_line_proof)
