target_sources(hufflow PRIVATE detect.cpp elements.cpp layout.cpp rivalry.cpp)
