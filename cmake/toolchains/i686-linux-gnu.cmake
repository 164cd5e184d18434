# 32-bit x86, with g++-i686-linux-gnu.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR i686)
set(triplet i686-linux-gnu)
include(${CMAKE_CURRENT_LIST_DIR}/debian_cross.cmake)

# Most x86-64 kernels run such programs themselves, several times as fast as qemu-user.
set(loader /usr/${triplet}/lib/ld-linux.so.2 --library-path /usr/${triplet}/lib)
execute_process(COMMAND ${loader} --version RESULT_VARIABLE loader_status OUTPUT_QUIET ERROR_QUIET)
if(loader_status STREQUAL "0")
    set(CMAKE_CROSSCOMPILING_EMULATOR ${loader})
else()
    set(CMAKE_CROSSCOMPILING_EMULATOR qemu-i386 ${loader})
endif()
