if(NOT TARGET hufflow_command OR CMAKE_CROSSCOMPILING)
    return()
endif()

# It is preloaded ahead of any sanitizer's runtime, so it must not depend on one.
add_library(hufflow_hooks MODULE hooks.cpp)
target_compile_options(hufflow_hooks PRIVATE -fno-sanitize=all)
target_link_options(hufflow_hooks PRIVATE -fno-sanitize=all)
target_link_libraries(hufflow_hooks PRIVATE ${CMAKE_DL_LIBS})

hufflow_add_test(command sandbox.cpp flags.cpp usage.cpp safety.cpp reports.cpp LABELS threads)
add_dependencies(test_command hufflow_command hufflow_hooks)
target_compile_definitions(test_command PRIVATE
    COMMAND_FOLDER="$<TARGET_FILE_DIR:hufflow_command>"
    HOOKS_FOLDER="$<TARGET_FILE_DIR:hufflow_hooks>"
    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")

add_test(NAME command_large COMMAND test_command --run_test=large)
set_tests_properties(command_large PROPERTIES LABELS large TIMEOUT 300)
