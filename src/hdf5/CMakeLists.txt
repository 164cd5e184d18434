if(NOT UNIX)
    message(FATAL_ERROR "HUFFLOW_BUILD_HDF5 is on, but the plug-in needs dladdr, which this system lacks")
endif()
include(${PROJECT_SOURCE_DIR}/cmake/loadable_module.cmake)

# HDF5 tries every library in a plug-in folder, so it gets one to itself.
add_library(hufflow_hdf5 MODULE filter.cpp host.cpp)
hufflow_loadable_module(hufflow_hdf5)
target_link_libraries(hufflow_hdf5 PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(hufflow_hdf5 PROPERTIES
    OUTPUT_NAME h5hufflow LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/hdf5_plugin)

if(HUFFLOW_BUILD_PYTHON)
    install(TARGETS hufflow_hdf5 LIBRARY DESTINATION hufflow/hdf5_plugin COMPONENT python)
elseif(HUFFLOW_INSTALL)
    set(HUFFLOW_HDF5_PLUGIN_DIR ${CMAKE_INSTALL_LIBDIR}/hdf5/plugin CACHE STRING "Where to install the plug-in")
    install(TARGETS hufflow_hdf5 LIBRARY DESTINATION ${HUFFLOW_HDF5_PLUGIN_DIR})
endif()
