find_package(Boost REQUIRED COMPONENTS program_options)
find_package(Threads REQUIRED)

# All but the system interface, of which the tests link both forms.
add_library(hufflow_command_parts OBJECT
    hufflow/actions/analysis.cpp
    hufflow/actions/analyze.cpp
    hufflow/actions/convert.cpp
    hufflow/actions/delivery.cpp
    hufflow/actions/dictionaries.cpp
    hufflow/actions/list.cpp
    hufflow/actions/messages.cpp
    hufflow/actions/names.cpp
    hufflow/actions/recognize.cpp
    hufflow/actions/recompress.cpp
    hufflow/actions/recover.cpp
    hufflow/actions/transfer.cpp
    hufflow/actions/transforms.cpp
    hufflow/actions/walk.cpp
    hufflow/arguments/flags.cpp
    hufflow/arguments/option_values.cpp
    hufflow/arguments/options.cpp
    hufflow/files/attributes.cpp
    hufflow/files/descriptor.cpp
    hufflow/files/folder.cpp
    hufflow/files/holes.cpp
    hufflow/files/input.cpp
    hufflow/files/output.cpp
    hufflow/files/staged_file.cpp
    hufflow/files/temporary_name.cpp
    hufflow/main.cpp
    hufflow/terminal/console.cpp
    hufflow/terminal/progress.cpp)
target_include_directories(hufflow_command_parts PUBLIC hufflow)
target_compile_definitions(hufflow_command_parts PUBLIC _FILE_OFFSET_BITS=64)
if(APPLE)
    target_compile_definitions(hufflow_command_parts PRIVATE
        st_atim=st_atimespec st_ctim=st_ctimespec st_mtim=st_mtimespec)
endif()
target_link_libraries(hufflow_command_parts
    PUBLIC hufflow::hufflow hufflow_common Boost::program_options Threads::Threads)
hufflow_strict_warnings(hufflow_command_parts)
if(HUFFLOW_BUILD_GZIP)
    target_compile_definitions(hufflow_command_parts PRIVATE HUFFLOW_READS_GZIP)
    target_link_libraries(hufflow_command_parts PUBLIC Boost::iostreams)
endif()

# hufflow_add_command(TARGET FORM) links the command with hufflow/system/FORM.cpp.
function(hufflow_add_command target form)
    add_executable(${target} ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/hufflow/system/${form}.cpp)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME hufflow)
    target_link_libraries(${target} PRIVATE hufflow_command_parts)
    hufflow_strict_warnings(${target})
    # Each script runs the command that stands beside it.
    foreach(script IN ITEMS hflcat hflgrep hflless)
        add_custom_command(TARGET ${target} POST_BUILD VERBATIM COMMAND ${CMAKE_COMMAND} -E create_symlink
            ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/scripts/${script} $<TARGET_FILE_DIR:${target}>/${script})
    endforeach()
endfunction()

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    hufflow_add_command(hufflow_command linux)
else()
    hufflow_add_command(hufflow_command posix)
endif()

if(BUILD_SHARED_LIBS)
    # The installed command finds the library under any prefix.
    file(RELATIVE_PATH library_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(hufflow_command PROPERTIES INSTALL_RPATH "$ORIGIN/${library_folder}")
endif()

install(TARGETS hufflow_command)
install(PROGRAMS scripts/hflcat scripts/hflgrep scripts/hflless TYPE BIN)
install(FILES hufflow/hufflow.1 scripts/hflcat.1 scripts/hflgrep.1 scripts/hflless.1
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES file_types/magic DESTINATION ${CMAKE_INSTALL_DATADIR}/hufflow)
install(FILES file_types/hufflow.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES hufflow/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME hufflow)
