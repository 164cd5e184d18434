target_sources(hufflow PRIVATE
    lane_decoder.cpp lane_encoder.cpp length_table.cpp plan.cpp plane_decoder.cpp plane_encoder.cpp regions.cpp
    runs.cpp sampling.cpp standard_tables.cpp)
