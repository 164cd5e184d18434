target_sources(hufflow PRIVATE block.cpp)
