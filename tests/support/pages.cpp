#include "support/pages.hpp"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace hufflow::test {

#ifdef _WIN32

std::size_t page_size() {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwPageSize;
}

std::byte* reserve_pages(std::size_t size) {
    return static_cast<std::byte*>(VirtualAlloc(nullptr, size, MEM_RESERVE, PAGE_NOACCESS));
}

bool open_pages(std::byte* first, std::size_t size) {
    return VirtualAlloc(first, size, MEM_COMMIT, PAGE_READWRITE) != nullptr;
}

void release_pages(std::byte* reservation, std::size_t /*size*/) {
    VirtualFree(reservation, 0, MEM_RELEASE);
}

#else

std::size_t page_size() {
    return static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

std::byte* reserve_pages(std::size_t size) {
    void* const mapping = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return mapping == MAP_FAILED ? nullptr : static_cast<std::byte*>(mapping);
}

bool open_pages(std::byte* first, std::size_t size) {
    return mprotect(first, size, PROT_READ | PROT_WRITE) == 0;
}

void release_pages(std::byte* reservation, std::size_t size) {
    munmap(reservation, size);
}

#endif

}  // namespace hufflow::test
