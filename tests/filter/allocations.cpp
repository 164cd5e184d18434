// Each allocation fails in turn: the failure is reported, and nothing leaks.
#include <hufflow/hufflow.h>

#include <boost/test/unit_test.hpp>

#include <new>

#include "fixtures.hpp"
#include "support/failing_allocator.hpp"

namespace hufflow::test {
namespace {

long lasting_allocations() {
    hufflow_release_scratch();
    return live_allocations();
}

/// `operation(arm)` calls `arm()` where failures may begin. It returns whether its result is right, or throws
/// std::bad_alloc.
template <class Operation>
void fail_each_allocation(const Operation& operation) {
    BOOST_REQUIRE(operation([] {}));  // also makes whatever is allocated once for the whole process
    int reports = 0;
    for (long successes = 0;; ++successes) {
        const long before = lasting_allocations();
        bool right_or_reported = true;
        bool struck = true;
        try {
            std::optional<allocation_fault> fault;
            right_or_reported = operation([&] { fault.emplace(successes); });
            struck = allocation_fault::has_struck();
        } catch (const std::bad_alloc&) {
            ++reports;
        }
        const long leaked = lasting_allocations() - before;
        BOOST_REQUIRE_MESSAGE(right_or_reported && leaked == 0,
                              "allocation " << successes << " leaked " << leaked);
        if (!struck) break;
    }
    BOOST_TEST(reports > 0);
}

// Failures begin once the chain is built, since Boost's `push` does not survive them with any filter.
template <class Filter>
void fail_while_writing(const Filter& filter, const std::string& data, const std::string& expected) {
    fail_each_allocation([&](const auto& arm) {
        std::string result(expected.size(), '\0');
        io::filtering_ostream out(filter | io::array_sink(result.data(), result.size()));
        arm();
        out << data;
        out.reset();
        return result == expected;
    });
}

template <class Mode, class Filter>
void fail_while_reading(const Filter& filter, const std::string& data, const std::string& expected) {
    fail_each_allocation([&](const auto& arm) {
        io::filtering_stream<Mode> in(filter | source_of(data));
        arm();
        return rest_of(in) == expected;
    });
}

bool succeeded(hufflow_status status) {
    if (status == HUFFLOW_NO_RESOURCES) throw std::bad_alloc();
    return status == HUFFLOW_OK;
}

struct packed_sample {
    std::string original = prose(5 * block + 100);
    std::string compressed = packed(original);
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(allocations, packed_sample)

BOOST_AUTO_TEST_CASE(in_the_filters) {
    for (const unsigned threads : {1U, 2U}) {
        const compressor pack({.block_size = block, .threads = threads});
        const decompressor unpack({.threads = threads});
        fail_while_writing(pack, original, compressed);
        fail_while_writing(unpack, compressed, original);
        fail_while_reading<io::input>(pack, original, compressed);
        fail_while_reading<io::input>(unpack, compressed, original);
    }
    fail_while_reading<io::input_seekable>(seekable_decompressor(), compressed, original);
}

BOOST_AUTO_TEST_CASE(in_the_c_interface) {
    fail_each_allocation([&](const auto& arm) {
        arm();
        std::string result(original.size(), '\0');
        std::size_t size = 0;
        return succeeded(hufflow_decompress(compressed.data(), compressed.size(), result.data(),
                                            result.size(), &size, nullptr)) &&
               result == original;
    });
    fail_each_allocation([&](const auto& arm) {
        arm();
        std::string result(2 * original.size(), '\0');
        hufflow_buffers buffers{original.data(), original.size(), result.data(), result.size()};
        hufflow_encoder* encoder = nullptr;
        hufflow_status status = hufflow_encoder_create(&encoder, nullptr);
        if (status == HUFFLOW_OK) status = hufflow_encode(encoder, &buffers, HUFFLOW_FINISH);
        hufflow_encoder_destroy(encoder);
        return succeeded(status) && unpacked(result) == original;
    });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
