target_sources(hufflow PRIVATE canonical.cpp lengths.cpp prefix_coder.cpp statistics.cpp)
