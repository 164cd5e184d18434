target_sources(hufflow PRIVATE chooser.cpp decoder.cpp encoder.cpp levels.cpp segments.cpp transform_table.cpp zeros.cpp)
