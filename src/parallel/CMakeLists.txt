target_sources(hufflow PRIVATE cgroups.cpp cores.cpp process.cpp work_queue.cpp)
