hufflow_add_test(kernels bytes_test.cpp code_shapes.cpp codes_test.cpp dispatch_test.cpp numbers_test.cpp
    rows_test.cpp)

# NEON is part of the baseline on its CPUs, so only the x86 kernels can leak.
if(HUFFLOW_TARGET_IS_X86_64 AND CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND "avx512" IN_LIST HUFFLOW_KERNELS)
    add_test(NAME kernel_linkage COMMAND_EXPAND_LISTS
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_linkage ${CMAKE_NM} "$<TARGET_OBJECTS:hufflow>")
endif()

if(HUFFLOW_HAS_UNALIGNED_SPILLS AND "avx2" IN_LIST HUFFLOW_KERNELS)
    add_test(NAME kernel_spills COMMAND_EXPAND_LISTS
        COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check_spills ${CMAKE_OBJDUMP} "$<TARGET_OBJECTS:hufflow>")
endif()
