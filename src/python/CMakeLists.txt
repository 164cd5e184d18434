find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/loadable_module.cmake)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS
    core/buffers.cpp core/messages.cpp core/module.cpp core/one_shot.cpp core/seeking.cpp core/streams.cpp)
hufflow_loadable_module(_core)
install(TARGETS _core LIBRARY DESTINATION hufflow COMPONENT python)
