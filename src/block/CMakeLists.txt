target_sources(hufflow PRIVATE decoder.cpp encoder.cpp)
