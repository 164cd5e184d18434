target_sources(hufflow PRIVATE
    boundaries.cpp closing.cpp locator.cpp medium.cpp nesting.cpp output.cpp ownership.cpp paged_input.cpp
    piece_salvager.cpp proof.cpp recover.cpp run.cpp search.cpp)
