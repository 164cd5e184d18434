# Gives a shared build of the library its soname and its list of exports. On Windows and macOS, HUFFLOW_API
# alone decides what is exported.
function(hufflow_shared_library target)
    set_target_properties(${target} PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    if(WIN32 OR CYGWIN)
        target_compile_definitions(${target} PRIVATE HUFFLOW_BUILDING_DLL)
    elseif(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
        set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
        target_link_options(${target} PRIVATE LINKER:--version-script=${exports})
        set_target_properties(${target} PROPERTIES LINK_DEPENDS ${exports})
    endif()
endfunction()
