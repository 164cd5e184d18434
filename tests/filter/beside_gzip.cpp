// Seeded chains of Boost's adapters, each run with gzip's filters and with ours.
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/test/unit_test.hpp>

#include "random_chain.hpp"

namespace hufflow::test {
namespace {

enum class outcome : std::uint8_t { right, wrong, threw };

/// Throws where Boost's would spin for ever: inside `invert`, whose source runs dry without ending, and on a
/// sink that counts as read-only, as the second of two composed filters does.
struct gzip_decompressor : io::gzip_decompressor {
    template <class Source>
    std::streamsize read(Source& source, char* data, std::streamsize size) {
        if (std::is_same_v<Source, io::detail::counted_array_source<char>>) throw device_failure();
        return io::gzip_decompressor::read(source, data, size);
    }

    template <class Sink>
    std::streamsize write(Sink& sink, const char* data, std::streamsize size) {
        require_output<Sink>();
        return io::gzip_decompressor::write(sink, data, size);
    }

    template <class Sink>
    void close(Sink& sink, std::ios::openmode side) {
        if (side == std::ios::out) require_output<Sink>();
        io::gzip_decompressor::close(sink, side);
    }

    template <class Sink>
    static void require_output() {
        if (!std::is_convertible_v<typename io::category_of<Sink>::type, io::output>) throw device_failure();
    }
};

template <class Filter>
std::string through_gzip(const std::string& data) {
    std::string result;
    io::copy(io::compose(Filter(), source_of(data)), io::back_inserter(result));
    return result;
}

/// `restore` turns the chain's result into what should be `original`.
template <class Mode, class Filter, class Restore>
outcome outcome_of(random_chain<Mode>& chain, const Filter& filter, const std::string& data,
                   const std::string& original, const Restore& restore) {
    outcome if_it_throws = outcome::threw;
    try {
        const std::string result = chain.run(filter, data);
        if_it_throws = outcome::wrong;
        return restore(result) == original ? outcome::right : outcome::wrong;
    } catch (const std::exception&) {
        return if_it_throws;
    }
}

template <class Mode>
void compare_chains(bool packing) {
    constexpr unsigned seeds = 300;
    const auto as_it_is = [](const std::string& data) { return data; };
    unsigned right_with_gzip = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const std::size_t size = sizes{1, 700, block, 3 * block, 7 * block + 11}[seed % 5];
        const std::string original = to_string(patchwork(size, seed));
        const unsigned threads = seed % 3 == 0 ? 2 : 1;
        const compressor pack({.block_size = block, .threads = threads, .sync_flush = seed % 2 == 0});
        random_chain<Mode> our_chain(seed);
        random_chain<Mode> gzip_chain(seed);
        const outcome ours = packing ? outcome_of(our_chain, pack, original, original, unpacked)
                                     : outcome_of(our_chain, decompressor({.threads = threads}),
                                                  packed(original), original, as_it_is);
        const outcome gzip =
            packing ? outcome_of(gzip_chain, io::gzip_compressor(), original, original,
                                 through_gzip<io::gzip_decompressor>)
                    : outcome_of(gzip_chain, gzip_decompressor(), through_gzip<io::gzip_compressor>(original),
                                 original, as_it_is);
        right_with_gzip += gzip == outcome::right;
        BOOST_CHECK_MESSAGE(ours == outcome::right || (ours == outcome::threw && gzip != outcome::right),
                            "seed " << seed << (ours == outcome::threw ? " threw" : " gave wrong data")
                                    << our_chain.recipe());
    }
    BOOST_TEST_MESSAGE("gzip was right in " << right_with_gzip << " of " << seeds);
    BOOST_TEST(right_with_gzip > seeds / 3);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(beside_gzip)

BOOST_AUTO_TEST_CASE(reading) {
    compare_chains<io::input>(true);
    compare_chains<io::input>(false);
}

BOOST_AUTO_TEST_CASE(writing) {
    compare_chains<io::output>(true);
    compare_chains<io::output>(false);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hufflow::test
