find_package(Boost REQUIRED COMPONENTS program_options)

add_executable(hufflow_command
    hufflow/actions/analysis.cpp
    hufflow/actions/analyze.cpp
    hufflow/actions/convert.cpp
    hufflow/actions/delivery.cpp
    hufflow/actions/list.cpp
    hufflow/actions/recognize.cpp
    hufflow/actions/transfer.cpp
    hufflow/actions/transforms.cpp
    hufflow/actions/walk.cpp
    hufflow/arguments/flags.cpp
    hufflow/arguments/option_values.cpp
    hufflow/arguments/options.cpp
    hufflow/files/attributes.cpp
    hufflow/files/descriptor.cpp
    hufflow/files/input.cpp
    hufflow/files/output.cpp
    hufflow/files/staged_file.cpp
    hufflow/files/temporary_name.cpp
    hufflow/main.cpp
    hufflow/terminal/console.cpp
    hufflow/terminal/progress.cpp
    hufflow/terminal/text.cpp)
target_include_directories(hufflow_command PRIVATE hufflow)
set_target_properties(hufflow_command PROPERTIES OUTPUT_NAME hufflow)
hufflow_strict_warnings(hufflow_command)
target_compile_definitions(hufflow_command PRIVATE _FILE_OFFSET_BITS=64)
target_link_libraries(hufflow_command PRIVATE hufflow::hufflow Boost::program_options)

if(BUILD_SHARED_LIBS)
    # The installed command finds the library under any prefix.
    file(RELATIVE_PATH library_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(hufflow_command PROPERTIES INSTALL_RPATH "$ORIGIN/${library_folder}")
endif()

install(TARGETS hufflow_command)
install(FILES hufflow/hufflow.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES hufflow/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME hufflow)
