target_sources(hufflow PRIVATE dispatch.cpp)
