target_sources(hufflow PRIVATE
    end_record.cpp frame_finder.cpp layout.cpp one_shot.cpp placement.cpp scanner.cpp seek.cpp source.cpp
    stream.cpp stream_decoder.cpp stream_encoder.cpp)
