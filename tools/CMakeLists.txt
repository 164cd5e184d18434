find_package(Boost REQUIRED COMPONENTS program_options)

add_executable(hufflow_command
    hufflow/analysis.cpp
    hufflow/analyze.cpp
    hufflow/attributes.cpp
    hufflow/console.cpp
    hufflow/convert.cpp
    hufflow/descriptor.cpp
    hufflow/input.cpp
    hufflow/list.cpp
    hufflow/main.cpp
    hufflow/option_values.cpp
    hufflow/options.cpp
    hufflow/output.cpp
    hufflow/progress.cpp
    hufflow/recognize.cpp
    hufflow/staged_file.cpp
    hufflow/temporary_name.cpp
    hufflow/text.cpp
    hufflow/transfer.cpp
    hufflow/walk.cpp)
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
