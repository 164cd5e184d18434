target_sources(hufflow PRIVATE byte_code.cpp byte_lengths.cpp canonical.cpp lengths.cpp prefix_coder.cpp statistics.cpp)

# These see the public function `entropy`, so they cannot be joined to files that see the namespace of that name.
set_source_files_properties(canonical.cpp lengths.cpp prefix_coder.cpp statistics.cpp TARGET_DIRECTORY hufflow
    PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
