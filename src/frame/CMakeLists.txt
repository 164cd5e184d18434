target_sources(hufflow PRIVATE
    block_restorer.cpp cutter.cpp encoder_settings.cpp end_record.cpp frame_finder.cpp layout.cpp one_shot.cpp piece_layout.cpp
    piece_writer.cpp placement.cpp scanner.cpp seek.cpp source.cpp stream.cpp stream_decoder.cpp stream_encoder.cpp)
