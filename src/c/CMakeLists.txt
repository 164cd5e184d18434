target_sources(hufflow PRIVATE boundary.cpp classic.cpp one_shot.cpp stream.cpp)
