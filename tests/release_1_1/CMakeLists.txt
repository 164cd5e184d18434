# The promise to programs: this file was written against release 1.1, and must work as it is.
if(TARGET hufflow::iostreams)
    add_executable(release_1_1_client client.cpp)
    hufflow_strict_warnings(release_1_1_client)
    target_compile_options(release_1_1_client PRIVATE ${boost_heavy_options})
    target_link_libraries(release_1_1_client PRIVATE hufflow::iostreams)
    add_test(NAME release_1_1_client COMMAND release_1_1_client)
endif()
