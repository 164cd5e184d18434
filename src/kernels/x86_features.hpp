// Which kernels an x86 processor can run. The compilers' own test knows only the makers on its list, so this
// reads CPUID. The bits are those of Intel's Software Developer's Manual, volume 2A.
#pragma once

#include <cstdint>
#include <initializer_list>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace hufflow::kernels {

/// The tests name every feature that CMakeLists.txt compiles a kernel with, except PREFETCHW.
struct x86_features {
    std::uint32_t leaf_1_ecx = 0;
    std::uint32_t leaf_7_ebx = 0;
    std::uint32_t leaf_7_ecx = 0;
    std::uint32_t saved_registers = 0;  // XCR0: those that the system keeps across a switch of threads
    std::uint32_t extended_ecx = 0;

    enum leaf_1_ecx_bit : std::uint8_t { popcnt = 23, osxsave = 27, avx = 28 };
    enum leaf_7_ebx_bit : std::uint8_t { bmi = 3, avx2 = 5, bmi2 = 8, f = 16, dq = 17, bw = 30, vl = 31 };
    enum leaf_7_ecx_bit : std::uint8_t { vbmi = 1, vbmi2 = 6, gfni = 8, bitalg = 12 };
    enum extended_ecx_bit : std::uint8_t { lzcnt = 5 };
    enum saved_register_bit : std::uint8_t { xmm = 1, ymm = 2, masks = 5, zmm_low = 6, zmm_high = 7 };

    static constexpr bool has(std::uint32_t word, std::initializer_list<unsigned> bits) {
        std::uint32_t wanted = 0;
        for (const unsigned bit : bits) wanted |= std::uint32_t{1} << bit;
        return (word & wanted) == wanted;
    }

    [[nodiscard]] constexpr bool runs_avx2() const {
        return has(leaf_1_ecx, {popcnt, avx}) && has(leaf_7_ebx, {bmi, avx2, bmi2}) &&
               has(extended_ecx, {lzcnt}) && has(saved_registers, {xmm, ymm});
    }

    [[nodiscard]] constexpr bool runs_avx512() const {
        return runs_avx2() && has(leaf_7_ebx, {f, dq, bw, vl}) &&
               has(leaf_7_ecx, {vbmi, vbmi2, gfni, bitalg}) &&
               has(saved_registers, {masks, zmm_low, zmm_high});
    }
};

#if defined(__x86_64__)
inline x86_features read_x86_features() {
    x86_features cpu;
    unsigned unused = 0;
    __get_cpuid(1, &unused, &unused, &cpu.leaf_1_ecx, &unused);
    __get_cpuid_count(7, 0, &unused, &cpu.leaf_7_ebx, &cpu.leaf_7_ecx, &unused);
    __get_cpuid(0x80000001, &unused, &unused, &cpu.extended_ecx, &unused);
    if (x86_features::has(cpu.leaf_1_ecx, {x86_features::osxsave})) {  // or the instruction faults
        __asm__ volatile("xgetbv" : "=a"(cpu.saved_registers), "=d"(unused) : "c"(0));
    }
    return cpu;
}
#endif

}  // namespace hufflow::kernels
