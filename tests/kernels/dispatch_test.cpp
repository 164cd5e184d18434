// The choice of an x86 kernel, for processors that are not at hand.
#include "kernels/x86_features.hpp"

#include <boost/test/unit_test.hpp>

namespace hufflow::test {
namespace {

using kernels::x86_features;

/// The bits of one word whose absence, on a processor that has all else, rules a kernel out.
std::uint32_t needed_bits(std::uint32_t x86_features::*word, bool (x86_features::*runs)() const) {
    std::uint32_t needed = 0;
    for (std::uint32_t bit = 1; bit != 0; bit <<= 1) {
        x86_features cpu{~0U, ~0U, ~0U, ~0U, ~0U};
        cpu.*word &= ~bit;
        if (!(cpu.*runs)()) needed |= bit;
    }
    return needed;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dispatch)

BOOST_AUTO_TEST_CASE(the_system_must_save_a_kernels_registers) {
    BOOST_TEST(needed_bits(&x86_features::saved_registers, &x86_features::runs_avx2) == 0x06U);
    BOOST_TEST(needed_bits(&x86_features::saved_registers, &x86_features::runs_avx512) == 0xE6U);
}

#if defined(__x86_64__)
BOOST_AUTO_TEST_CASE(a_kernel_needs_each_feature_that_it_is_compiled_with) {
    const auto needs = [](auto word, auto runs, auto... bits) {
        return needed_bits(word, runs) == (static_cast<std::uint32_t>(bits) | ... | 0U);
    };
    constexpr auto avx2 = &x86_features::runs_avx2;
    constexpr auto avx512 = &x86_features::runs_avx512;
    BOOST_TEST(needs(&x86_features::leaf_1_ecx, avx2, bit_POPCNT, bit_AVX));
    BOOST_TEST(needs(&x86_features::leaf_7_ebx, avx2, bit_BMI, bit_BMI2, bit_AVX2));
    BOOST_TEST(needs(&x86_features::leaf_7_ecx, avx2));
    BOOST_TEST(needs(&x86_features::extended_ecx, avx2, bit_LZCNT));
    BOOST_TEST(needs(&x86_features::leaf_7_ebx, avx512, bit_BMI, bit_BMI2, bit_AVX2, bit_AVX512F,
                     bit_AVX512DQ, bit_AVX512BW, bit_AVX512VL));
    BOOST_TEST(needs(&x86_features::leaf_7_ecx, avx512, bit_AVX512VBMI, bit_AVX512VBMI2, bit_GFNI,
                     bit_AVX512BITALG));
}
#endif

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
