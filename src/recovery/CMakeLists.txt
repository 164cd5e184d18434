target_sources(hufflow PRIVATE
    closing.cpp locator.cpp medium.cpp nesting.cpp output.cpp ownership.cpp paged_input.cpp recover.cpp
    run.cpp search.cpp)
