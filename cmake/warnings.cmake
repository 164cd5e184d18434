# Gives a target the strict warnings that all source compiles under.
function(hufflow_strict_warnings target)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wshadow
                                             $<$<BOOL:${HUFFLOW_WERROR}>:-Werror>)
endfunction()
