#include "support/failing_allocator.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <new>

namespace {

std::atomic<long> live = 0;
std::atomic<long> countdown = -1;  // the allocation that finds 0 here fails

#ifdef _WIN32
void* take_memory(std::size_t size, std::size_t boundary) noexcept {
    return _aligned_malloc(size, boundary);
}

void return_memory(void* memory) noexcept {
    _aligned_free(memory);
}
#else
void* take_memory(std::size_t size, std::size_t boundary) noexcept {
    void* memory = nullptr;
    return posix_memalign(&memory, boundary, size) == 0 ? memory : nullptr;
}

void return_memory(void* memory) noexcept {
    std::free(memory);
}
#endif

void* try_allocate(std::size_t size, std::align_val_t alignment = {}) noexcept {
    const std::size_t boundary = std::max(static_cast<std::size_t>(alignment), alignof(std::max_align_t));
    void* const memory = countdown-- == 0 ? nullptr : take_memory(std::max<std::size_t>(size, 1), boundary);
    if (memory != nullptr) ++live;
    return memory;
}

void* allocate(std::size_t size, std::align_val_t alignment = {}) {
    void* memory = try_allocate(size, alignment);
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

void release(void* memory) noexcept {
    if (memory != nullptr) --live;
    return_memory(memory);
}

}  // namespace

namespace hufflow::test {

long live_allocations() {
    return live;
}

allocation_fault::allocation_fault(long successes) {
    countdown = successes;
}

allocation_fault::~allocation_fault() {
    countdown = -1;
}

bool allocation_fault::has_struck() {
    return countdown < 0;
}

}  // namespace hufflow::test

// The array and nothrow forms too, since a sanitizer supplies its own for any that is left out.
// clang-format off
using std::align_val_t, std::nothrow_t, std::size_t;
void* operator new(size_t size) { return allocate(size); }
void* operator new(size_t size, align_val_t to) { return allocate(size, to); }
void* operator new(size_t size, const nothrow_t&) noexcept { return try_allocate(size); }
void operator delete(void* memory) noexcept { release(memory); }
void operator delete(void* memory, size_t) noexcept { release(memory); }
void operator delete(void* memory, align_val_t) noexcept { release(memory); }
void operator delete(void* memory, size_t, align_val_t) noexcept { release(memory); }
void* operator new[](size_t size) { return allocate(size); }
void* operator new[](size_t size, align_val_t to) { return allocate(size, to); }
void* operator new[](size_t size, const nothrow_t&) noexcept { return try_allocate(size); }
void operator delete[](void* memory) noexcept { release(memory); }
void operator delete[](void* memory, size_t) noexcept { release(memory); }
void operator delete[](void* memory, align_val_t) noexcept { release(memory); }
void operator delete[](void* memory, size_t, align_val_t) noexcept { release(memory); }
// clang-format on
