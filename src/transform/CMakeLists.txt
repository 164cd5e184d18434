add_subdirectory(elements)
add_subdirectory(matches)
add_subdirectory(records)
