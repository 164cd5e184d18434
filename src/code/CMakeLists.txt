target_sources(hufflow PRIVATE byte_code.cpp byte_lengths.cpp canonical.cpp lengths.cpp prefix_coder.cpp statistics.cpp)
