# CI runs both programs on several platforms, and compares what they write.
add_executable(exchange exchange.cpp)
hufflow_strict_warnings(exchange)
target_link_libraries(exchange PRIVATE hufflow_samples hufflow::hufflow)

if(TARGET hufflow::iostreams)
    add_executable(long_stream long_stream.cpp)
    hufflow_strict_warnings(long_stream)
    target_compile_options(long_stream PRIVATE ${boost_heavy_options})
    target_link_libraries(long_stream PRIVATE hufflow_samples hufflow::iostreams)
    add_test(NAME long_stream COMMAND long_stream)
    set_tests_properties(long_stream PROPERTIES LABELS large TIMEOUT 1200)
endif()
