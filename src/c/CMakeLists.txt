target_sources(hufflow PRIVATE boundary.cpp classic.cpp dictionary.cpp one_shot.cpp random_access.cpp stream.cpp)
