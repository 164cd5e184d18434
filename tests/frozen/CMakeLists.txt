hufflow_add_test(frozen frozen.cpp short_data.cpp LIBRARIES hufflow_proof)
target_compile_definitions(test_frozen PRIVATE HUFFLOW_FROZEN_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
