# The promise to programs: these files were written against release 1.0, and must work as they are.
if(TARGET hufflow::iostreams)
    add_executable(release_1_0_client client.cpp layouts.cpp)
    hufflow_strict_warnings(release_1_0_client)
    target_compile_options(release_1_0_client PRIVATE ${boost_heavy_options})
    target_link_libraries(release_1_0_client PRIVATE hufflow::iostreams)
    add_test(NAME release_1_0_client COMMAND release_1_0_client)
endif()
