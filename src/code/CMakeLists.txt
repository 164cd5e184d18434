target_sources(hufflow PRIVATE byte_code.cpp byte_cost.cpp canonical.cpp lengths.cpp prefix_coder.cpp statistics.cpp)
