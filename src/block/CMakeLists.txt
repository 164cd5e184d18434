target_sources(hufflow PRIVATE chooser.cpp decoder.cpp encoder.cpp zeros.cpp)
