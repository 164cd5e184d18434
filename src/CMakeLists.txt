add_library(hufflow error.cpp base/assert.cpp)
add_library(hufflow::hufflow ALIAS hufflow)
hufflow_strict_warnings(hufflow)
set_target_properties(hufflow PROPERTIES
    DEFINE_SYMBOL ""
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON)
# A project that has only C knows no C++ compiler, and would refuse the feature.
target_compile_features(hufflow PRIVATE cxx_std_20 INTERFACE $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
target_compile_definitions(hufflow PRIVATE HUFFLOW_VERSION_TEXT="${PROJECT_VERSION}")
if(HUFFLOW_ASSERTIONS OR HUFFLOW_BUILD_FUZZERS)
    # Tests share inline functions with the library, so they must see the same.
    target_compile_definitions(hufflow PUBLIC $<BUILD_INTERFACE:HUFFLOW_ASSERTIONS>)
endif()
set(public_headers $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(hufflow PUBLIC ${public_headers} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})

# The same library, for users of hufflow.h alone: it leaves their language standard as it is.
add_library(hufflow_c INTERFACE)
add_library(hufflow::c ALIAS hufflow_c)
set_target_properties(hufflow_c PROPERTIES EXPORT_NAME c)
target_include_directories(hufflow_c INTERFACE ${public_headers})
target_link_libraries(hufflow_c INTERFACE $<LINK_ONLY:hufflow::hufflow>)

find_package(Threads REQUIRED)
target_link_libraries(hufflow PRIVATE Threads::Threads)

# xxHash is one portable header, so a cross build can use the host's. It is copied to keep the
# host's other headers off the include path.
find_file(HUFFLOW_XXHASH_HEADER xxhash.h CMAKE_FIND_ROOT_PATH_BOTH)
if(NOT HUFFLOW_XXHASH_HEADER)
    message(FATAL_ERROR "xxhash.h was not found: install libxxhash-dev, or set HUFFLOW_XXHASH_HEADER")
endif()
file(STRINGS ${HUFFLOW_XXHASH_HEADER} xxhash_version REGEX "^#define XXH_VERSION_(MAJOR|MINOR|RELEASE) ")
string(REGEX MATCHALL "[0-9]+" xxhash_version "${xxhash_version}")
list(JOIN xxhash_version . xxhash_version)
if(xxhash_version VERSION_LESS 0.8.1)  # the first with XXH3_generateSecret_fromSeed
    message(FATAL_ERROR "${HUFFLOW_XXHASH_HEADER} is xxHash ${xxhash_version}, and 0.8.1 or later is needed: "
        "set HUFFLOW_XXHASH_HEADER to a newer one")
endif()
set(HUFFLOW_XXHASH_INCLUDE_DIR ${PROJECT_BINARY_DIR}/xxhash CACHE INTERNAL "")
configure_file(${HUFFLOW_XXHASH_HEADER} ${HUFFLOW_XXHASH_INCLUDE_DIR}/xxhash.h COPYONLY)
target_include_directories(hufflow SYSTEM PRIVATE ${HUFFLOW_XXHASH_INCLUDE_DIR})

if(NOT BUILD_SHARED_LIBS)
    # The C compiler does not link the C++ runtime by itself.
    set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
    list(REMOVE_ITEM cxx_runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES})
    list(REMOVE_DUPLICATES cxx_runtime)
    foreach(library IN LISTS cxx_runtime)
        target_link_libraries(hufflow INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
    endforeach()
    set(hufflow_cxx_runtime ${cxx_runtime} PARENT_SCOPE)
else()
    hufflow_shared_library(hufflow)
endif()

add_subdirectory(code)
add_subdirectory(kernels)
add_subdirectory(entropy)
add_subdirectory(transform)
add_subdirectory(block)
add_subdirectory(pieces)
add_subdirectory(parallel)
add_subdirectory(frame)
add_subdirectory(recovery)
add_subdirectory(c)

if(HUFFLOW_BUILD_IOSTREAMS)
    add_library(hufflow_iostreams INTERFACE)
    add_library(hufflow::iostreams ALIAS hufflow_iostreams)
    target_link_libraries(hufflow_iostreams INTERFACE hufflow::hufflow Boost::iostreams)
endif()
