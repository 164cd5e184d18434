#define BOOST_TEST_MODULE hufflow
#include <boost/test/unit_test.hpp>
