target_sources(hufflow PRIVATE
    codes.cpp decoder.cpp dictionary.cpp dictionary_file.cpp encoder.cpp message.cpp parser.cpp
    sequence_decoder.cpp sequence_encoder.cpp trainer.cpp)
