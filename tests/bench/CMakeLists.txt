if(TARGET hufflow_bench)
    hufflow_add_test(bench logic.cpp program.cpp LIBRARIES hufflow_bench LABELS threads)
endif()
