hufflow_add_test(frozen frozen.cpp LIBRARIES hufflow_proof)
target_compile_definitions(test_frozen PRIVATE HUFFLOW_FROZEN_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
