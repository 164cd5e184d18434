include_guard(GLOBAL)

# Makes a target a module for another program to load: the Python extension, or the HDF5 plug-in. A static
# library's symbols stay inside it, so that one process can hold several releases.
function(hufflow_loadable_module target)
    hufflow_strict_warnings(${target})
    target_sources(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src/bindings/settings.cpp)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(${target} PRIVATE hufflow::hufflow)
    set_target_properties(${target} PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
        target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
    endif()
endfunction()
