add_subdirectory(elements)
add_subdirectory(matches)
