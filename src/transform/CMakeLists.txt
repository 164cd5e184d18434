# Every folder here is a transform, or the stages that they share.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
target_sources(hufflow PRIVATE ${sources})
