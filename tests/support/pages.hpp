// Memory by the page, from the operating system.
#pragma once

#include <cstddef>

namespace hufflow::test {

std::size_t page_size();

/// Addresses that fault on any access. Null on failure.
std::byte* reserve_pages(std::size_t size);

/// Makes reserved pages readable, writable and zero.
bool open_pages(std::byte* first, std::size_t size);

void release_pages(std::byte* reservation, std::size_t size);

}  // namespace hufflow::test
