# Installs the library, its headers and manual, its CMake package and its pkg-config file.
include(CMakePackageConfigHelpers)

install(TARGETS hufflow hufflow_c EXPORT hufflow-targets)
install(DIRECTORY include/hufflow TYPE INCLUDE)
install(DIRECTORY docs/ TYPE DOC)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/hufflow)
write_basic_package_version_file(hufflow-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT hufflow-targets NAMESPACE hufflow:: DESTINATION ${package_dir})
install(FILES cmake/hufflow-config.cmake ${PROJECT_BINARY_DIR}/hufflow-config-version.cmake
        DESTINATION ${package_dir})

# Paths are relative to the .pc file, since `cmake --install --prefix` can change the prefix later.
set(pc_dir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
file(RELATIVE_PATH pc_to_include ${pc_dir} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
set(pc_libs hufflow ${hufflow_cxx_runtime})
list(TRANSFORM pc_libs PREPEND -l REGEX "^[^/]")
if(NOT BUILD_SHARED_LIBS)
    list(APPEND pc_libs -pthread)
endif()
list(JOIN pc_libs " " pc_libs)
configure_file(cmake/hufflow.pc.in hufflow.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/hufflow.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
