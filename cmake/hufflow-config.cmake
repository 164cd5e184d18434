# Defines hufflow::hufflow and hufflow::c, and hufflow::iostreams if Boost.Iostreams is installed.
# `find_package(hufflow REQUIRED COMPONENTS iostreams)` insists on the second.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/hufflow-targets.cmake")

# A function, so that the caller's Boost_* variables stay as they are.
function(hufflow_define_iostreams)
    if(NOT TARGET Boost::iostreams)
        find_package(Boost QUIET CONFIG COMPONENTS iostreams)
    endif()
    if(TARGET Boost::iostreams AND NOT TARGET hufflow::iostreams)
        add_library(hufflow::iostreams INTERFACE IMPORTED)
        target_link_libraries(hufflow::iostreams INTERFACE hufflow::hufflow Boost::iostreams)
    endif()
endfunction()
# Boost's own package fails in a project that has only C.
if(CMAKE_CXX_COMPILER_LOADED)
    hufflow_define_iostreams()
endif()

foreach(hufflow_component IN LISTS hufflow_FIND_COMPONENTS)
    if(TARGET hufflow::${hufflow_component})
        set(hufflow_${hufflow_component}_FOUND TRUE)
    elseif(hufflow_FIND_REQUIRED_${hufflow_component})
        set(hufflow_FOUND FALSE)
        set(hufflow_NOT_FOUND_MESSAGE
            "No component ${hufflow_component}. There are c, and iostreams, which needs C++ and Boost.Iostreams.")
    endif()
endforeach()
