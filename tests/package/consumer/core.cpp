// Round-trips through each part of the core library.
#include <hufflow/code.hpp>
#include <hufflow/hufflow.hpp>

#include <iostream>

#ifdef BOOST_CONFIG_HPP
#error "The core headers must not need Boost."
#endif

namespace {

using bytes = std::vector<std::byte>;

bool one_shot_calls_work(const bytes& original) {
    const bytes packed = hufflow::compress(original, {.threads = 2});
    return packed.size() < original.size() && hufflow::decompress(packed) == original;
}

bool objects_work(const bytes& original) {
    bytes packed(hufflow::compress_bound(original.size()));
    packed.resize(hufflow::encoder().compress(original, packed));
    bytes decoded(original.size());
    bytes sought(original.size());
    hufflow::decoder().decompress(packed, decoded);
    hufflow::seekable_reader(packed).read(0, sought);
    return decoded == original && sought == original;
}

bool toolkit_works(const bytes& original) {
    const auto lengths = hufflow::optimal_lengths(hufflow::count_bytes(original));
    const hufflow::prefix_coder coder(hufflow::canonical_codes(lengths));
    return coder.decode_bytes(coder.encode_bytes(original)) == original;
}

// This takes the exception's type information across the library's edge.
bool errors_are_caught(const bytes& foreign) {
    try {
        hufflow::decompress(foreign);
    } catch (const hufflow::error& e) {
        return e.code() == hufflow::errc::not_hufflow;
    }
    return false;
}

}  // namespace

int main() {
    bytes original(600'000);
    for (std::size_t i = 0; i < original.size(); ++i) original[i] = static_cast<std::byte>('a' + i * i % 23);
    const bool works = one_shot_calls_work(original) && objects_work(original) && toolkit_works(original) &&
                       errors_are_caught(original);
    std::cout << "hufflow " << hufflow::version() << " on " << hufflow::kernel_name()
              << (works ? " works\n" : " fails\n");
    return works ? 0 : 1;
}
