# The optional peers. -DHUFFLOW_BENCH_<PEER>=OFF leaves out one that is installed.
include(CheckCXXSourceCompiles)

# Adds codecs/PEER.cpp if the C++ in PROBE compiles and links with HEADER and one of the libraries named.
function(hufflow_optional_peer peer)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "HEADER;PROBE" "LIBRARIES")
    string(TOUPPER HUFFLOW_BENCH_${peer} switch)
    option(${switch} "Measure ${peer}, where it is installed" ON)
    find_path(${switch}_INCLUDE_DIR ${arg_HEADER})
    find_library(${switch}_LIBRARY NAMES ${arg_LIBRARIES})
    mark_as_advanced(${switch}_INCLUDE_DIR ${switch}_LIBRARY)

    if(${switch} AND ${switch}_INCLUDE_DIR AND ${switch}_LIBRARY)
        set(CMAKE_REQUIRED_QUIET ON)
        set(CMAKE_REQUIRED_INCLUDES ${${switch}_INCLUDE_DIR})
        set(CMAKE_REQUIRED_LIBRARIES ${${switch}_LIBRARY} Threads::Threads)
        check_cxx_source_compiles("#include <${arg_HEADER}>\n${arg_PROBE}" ${switch}_WORKS)
    endif()
    if(NOT ${switch} OR NOT ${switch}_WORKS)
        message(STATUS "hufflow-bench: without ${peer}")
        return()
    endif()
    target_sources(hufflow_bench PRIVATE codecs/${peer}.cpp)
    target_include_directories(hufflow_bench SYSTEM PRIVATE ${${switch}_INCLUDE_DIR})
    target_link_libraries(hufflow_bench PRIVATE ${${switch}_LIBRARY})
    set_property(SOURCE codecs/peers.cpp APPEND PROPERTY COMPILE_DEFINITIONS ${switch})
endfunction()

# Only the static libzstd exports huff0. Its functions are private: before 1.5.4 they took other arguments,
# which no linker would notice, and a later release must be compared with codecs/huff0.cpp to be let in.
hufflow_optional_peer(huff0 HEADER zstd.h LIBRARIES libzstd.a PROBE [[
    static_assert(ZSTD_VERSION_NUMBER >= 10504 && ZSTD_VERSION_NUMBER <= 10507);
    extern "C" int HUF_compress4X_repeat(), HUF_decompress4X_hufOnly_wksp();
    int main() { return HUF_compress4X_repeat() + HUF_decompress4X_hufOnly_wksp(); }]])
hufflow_optional_peer(zstd HEADER zstd.h LIBRARIES libzstd.a zstd PROBE
    "int main() { return !ZSTD_createCCtx(); }")
hufflow_optional_peer(xz HEADER lzma.h LIBRARIES lzma PROBE
    "int main() { return !lzma_version_string(); }")
hufflow_optional_peer(lz4 HEADER lz4.h LIBRARIES lz4 PROBE
    "int main() { return !LZ4_versionString(); }")
hufflow_optional_peer(libdeflate HEADER libdeflate.h LIBRARIES deflate PROBE
    "int main() { return !libdeflate_alloc_decompressor(); }")
hufflow_optional_peer(igzip HEADER isa-l.h LIBRARIES isal PROBE
    "int main() { return isal_inflate_stateless(nullptr); }")
hufflow_optional_peer(blosc HEADER blosc.h LIBRARIES blosc PROBE
    "int main() { return !blosc_get_version_string(); }")
