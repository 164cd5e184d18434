target_sources(hufflow PRIVATE
    decoder.cpp detect.cpp encoder.cpp lane_decoder.cpp lane_encoder.cpp length_table.cpp plan.cpp regions.cpp
    runs.cpp sampling.cpp transform.cpp)
