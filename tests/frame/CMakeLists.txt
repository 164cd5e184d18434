add_library(hufflow_frame_drivers STATIC drivers.cpp)
target_link_libraries(hufflow_frame_drivers PUBLIC hufflow_test_support)

hufflow_add_test(frame damage.cpp format.cpp room.cpp round_trips.cpp rsyncable.cpp seeking.cpp
    LIBRARIES hufflow_frame_drivers hufflow_reference)
hufflow_add_test(frame_memory memory.cpp ../support/failing_allocator.cpp
    LIBRARIES hufflow_frame_drivers hufflow_proof)
hufflow_add_test(frame_threads shortage.cpp threads.cpp ../support/failing_allocator.cpp
    LIBRARIES hufflow_frame_drivers LABELS threads)
# Not labelled `threads`, since ThreadSanitizer lets no child of a fork start one.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
    hufflow_add_test(frame_process process.cpp LIBRARIES hufflow_frame_drivers ${CMAKE_DL_LIBS})
endif()
