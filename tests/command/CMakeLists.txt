# The tests themselves rely on Linux and GNU tools.
if(NOT TARGET hufflow_command OR CMAKE_CROSSCOMPILING OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
    return()
endif()

# It is preloaded ahead of any sanitizer's runtime, so it must not depend on one.
add_library(hufflow_hooks MODULE hooks.cpp)
target_compile_options(hufflow_hooks PRIVATE -fno-sanitize=all)
target_link_options(hufflow_hooks PRIVATE -fno-sanitize=all)
target_link_libraries(hufflow_hooks PRIVATE ${CMAKE_DL_LIBS})

hufflow_add_command(hufflow_posix_command posix)
set_target_properties(hufflow_posix_command PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/posix)

hufflow_add_test(command sandbox.cpp holes.cpp limits.cpp live.cpp recovery.cpp rights.cpp flags.cpp usage.cpp safety.cpp reports.cpp
    from_gzip.cpp recipes.cpp scripts.cpp short_data.cpp LABELS threads)
add_dependencies(test_command hufflow_command hufflow_posix_command hufflow_hooks)
target_compile_definitions(test_command PRIVATE
    COMMAND_FOLDER="$<TARGET_FILE_DIR:hufflow_command>"
    POSIX_COMMAND_FOLDER="$<TARGET_FILE_DIR:hufflow_posix_command>"
    HOOKS_FOLDER="$<TARGET_FILE_DIR:hufflow_hooks>"
    READS_GZIP=$<BOOL:${HUFFLOW_BUILD_GZIP}>
    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

add_test(NAME command_posix COMMAND test_command)
set_tests_properties(command_posix PROPERTIES ENVIRONMENT "HUFFLOW_TEST_POSIX=1;BOOST_TEST_RUN_FILTERS=!@slow" TIMEOUT 1200)

add_test(NAME command_large COMMAND test_command --run_test=large)
set_tests_properties(command_large PROPERTIES LABELS large TIMEOUT 1200)
