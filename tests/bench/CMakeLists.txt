if(TARGET hufflow_bench)
    hufflow_add_test(bench logic.cpp program.cpp LIBRARIES hufflow_bench LABELS threads)
    if(HUFFLOW_BENCH_ZSTD AND HUFFLOW_BENCH_ZSTD_WORKS)
        # The quick form of the sweep. Lower the allowance when the encoder gets better.
        add_test(NAME hufflow-sizes COMMAND hufflow-sizes --generate 60 --max-size 300000 --allowed-breaks 3 --list)
    endif()
endif()
if(TARGET hufflow-short)
    # It fails unless every message arrives at once and unchanged.
    add_test(NAME hufflow-short COMMAND hufflow-short --rounds 1 ${PROJECT_SOURCE_DIR}/docs/format.md)
endif()
