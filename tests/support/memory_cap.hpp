#pragma once

#include <hufflow/hufflow.hpp>

#include "support/guarded_buffer.hpp"

#include <boost/test/unit_test.hpp>

#include <fstream>
#include <iostream>

#ifdef HUFFLOW_TEST_CAN_CAP_MEMORY
#include <sys/resource.h>
#endif

namespace hufflow::test {

#ifdef HUFFLOW_TEST_CAN_CAP_MEMORY
/// While it lives, the process can map only `headroom` more bytes.
class memory_cap {
public:
    explicit memory_cap(std::size_t headroom) {
        release_scratch();
        std::size_t pages = 0;
        BOOST_REQUIRE(std::ifstream("/proc/self/statm") >> pages);
        BOOST_REQUIRE_EQUAL(getrlimit(RLIMIT_AS, &usual_), 0);
        const rlimit capped{pages * page_size() + headroom, usual_.rlim_max};
        BOOST_REQUIRE_EQUAL(setrlimit(RLIMIT_AS, &capped), 0);
        BOOST_CHECK_THROW(guarded_buffer{2 * headroom}, std::bad_alloc);
    }
    memory_cap(const memory_cap&) = delete;
    memory_cap& operator=(const memory_cap&) = delete;
    ~memory_cap() { setrlimit(RLIMIT_AS, &usual_); }

private:
    rlimit usual_{};
};
#else
/// This platform sets no such limit, so a test shows only that its results are right.
struct memory_cap {
    explicit memory_cap(std::size_t /*headroom*/) {
        std::cout << "Skipped, as it cannot run here: the cap on memory in "
                  << boost::unit_test::framework::current_test_case().full_name() << '\n';
    }
};
#endif

}  // namespace hufflow::test
