// Round-trips through the Boost.Iostreams filters.
#include <hufflow/filter.hpp>

#include <boost/iostreams/filtering_stream.hpp>

#include <iostream>
#include <sstream>
#include <string>

int main() try {
    const std::string original(100'000, 'x');
    std::stringstream packed;
    boost::iostreams::filtering_ostream out;
    out.push(hufflow::compressor());
    out.push(packed);
    out << original;
    out.reset();

    boost::iostreams::filtering_istream in;
    in.push(hufflow::decompressor());
    in.push(packed);
    std::string restored;
    in >> restored;
    return restored == original && packed.str().size() < original.size() ? 0 : 1;
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
