target_sources(hufflow PRIVATE optimal.cpp parser.cpp paths.cpp prices.cpp probe.cpp restore.cpp sequences.cpp splitter.cpp tree.cpp)
