#define BOOST_TEST_MODULE hufflow
#ifdef BOOST_TEST_DYN_LINK
#include <boost/test/unit_test.hpp>
#else
#include <boost/test/included/unit_test.hpp>
#endif

#include <iostream>

namespace {

/// Boost's usual report says nothing of a test whose precondition fails, so it would look passed.
struct skip_reporter : boost::unit_test::global_configuration {
    void test_unit_skipped(const boost::unit_test::test_unit& unit, boost::unit_test::const_string) override {
        if (unit.is_enabled()) std::cout << "Skipped, as it cannot run here: " << unit.full_name() << '\n';
    }
    using global_configuration::test_unit_skipped;
} reporter;  // it registers itself

}  // namespace
