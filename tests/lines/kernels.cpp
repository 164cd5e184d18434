// Every kernel reads the same strings as decimals.
#include "kernels/kernel.hpp"
#include "lines/data.hpp"

#include <hufflow/kernel.hpp>

#include <boost/test/unit_test.hpp>

#include <algorithm>

namespace hufflow::test {

BOOST_AUTO_TEST_CASE(kernels_read_decimals_alike) {
    using namespace kernels::lines;
    constexpr std::size_t count = 3001;
    choices choose(1);
    const std::string_view before = kernel_name();
    for (const std::size_t longest : {4U, 8U, 16U, 26U}) {
        std::vector<std::uint8_t> text(margin, '7');
        std::vector<slice> strings(count + margin);
        for (slice& each : std::span(strings).first(count)) {
            each = {static_cast<std::uint32_t>(text.size()),
                    static_cast<std::uint32_t>(choose.below(longest + 1))};
            for (std::size_t i = 0; i < each.size; ++i) {
                const std::string_view likely = choose.below(each.size) == 0 ? "..--,:/" : "000123456789";
                text.push_back(static_cast<std::uint8_t>(likely[choose.below(likely.size())]));
            }
        }
        text.resize(text.size() + margin, '7');
        const auto read_with = [&](const loops& kernel) {
            std::vector<number> values(count + margin);
            std::vector<std::uint8_t> forms(count + margin);
            kernel.read_decimals(text.data(), strings.data(), count, '.', values.data(), forms.data());
            std::vector<std::pair<unsigned, number>> found(count);
            for (std::size_t i = 0; i < count; ++i)
                found[i] = {forms[i], forms[i] == no_decimal ? 0 : values[i]};
            return found;
        };
        const auto expected = read_with(scalar_loops);
        BOOST_TEST(std::ranges::count_if(expected, [](auto each) { return each.first != no_decimal; }) > 500);
        for (const std::string_view name : available_kernels()) {
            use_kernel(name);
            BOOST_TEST((read_with(*kernels::active_kernel().line_loops) == expected),
                       name << ", up to " << longest);
        }
    }
    use_kernel(before);
}

}  // namespace hufflow::test
