# `cpack` in the build folder makes one .deb of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The hufflow maintainers" CACHE STRING "Maintainer of the .deb")
set(CPACK_PACKAGE_DESCRIPTION
    "A fast compressor for text, logs and numeric data:\nthe command, and the C++ and C library, static and shared, with its headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION utils)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libboost-iostreams-dev)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)  # which also has ldconfig run
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# A static build links its objects a second time, for the package alone. A plain install leaves the result
# out, since -lhufflow would prefer it, and programs would then need to find it when they run.
if(NOT BUILD_SHARED_LIBS)
    find_package(Threads REQUIRED)
    add_library(hufflow_shared SHARED $<TARGET_OBJECTS:hufflow>)
    add_dependencies(hufflow_shared hufflow)
    set_target_properties(hufflow_shared PROPERTIES OUTPUT_NAME hufflow LINKER_LANGUAGE CXX)
    target_link_libraries(hufflow_shared PRIVATE Threads::Threads)
    hufflow_shared_library(hufflow_shared)
    install(TARGETS hufflow_shared LIBRARY COMPONENT shared EXCLUDE_FROM_ALL)
    set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} hufflow ALL / ${PROJECT_BINARY_DIR} hufflow shared /)
endif()
include(CPack)
