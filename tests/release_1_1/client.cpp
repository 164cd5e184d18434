// A program that calls all that release 1.1 added to the interface, as that release's manual taught.
#include <hufflow/hufflow.h>
#include <hufflow/filter.hpp>
#include <hufflow/hufflow.hpp>

#include <boost/iostreams/filtering_stream.hpp>

#include <cstring>
#include <iostream>
#include <sstream>

#define EXPECT(...) expect(__VA_ARGS__, #__VA_ARGS__)

namespace {

using bytes = std::vector<std::byte>;
using hufflow::encoder_option, hufflow::transform_kind;

// What a compiled program has built into it.
struct lost_range_then {
    std::uint64_t offset, size;
    bool is_exact;
};
struct recovery_summary_then {
    std::uint64_t restored_size, lost_size, lost_ranges;
    bool found_damage;
};
static_assert(sizeof(hufflow::lost_range) == sizeof(lost_range_then));
static_assert(sizeof(hufflow::recovery_summary) == sizeof(recovery_summary_then));
static_assert(encoder_option::huffman_only == encoder_option{1} && HUFFLOW_HUFFMAN_ONLY == 1);
static_assert(encoder_option::record_size == encoder_option{2} && HUFFLOW_RECORD_SIZE == 2);
static_assert(encoder_option::row_size == encoder_option{3} && HUFFLOW_ROW_SIZE == 3);
static_assert(transform_kind::none == transform_kind{0} && transform_kind::elements == transform_kind{1} &&
              transform_kind::matches == transform_kind{2} && transform_kind::records == transform_kind{3});

void expect(bool holds, const char* claim) {
    if (!holds) throw std::logic_error(std::string("not so: ") + claim);
}

void use_options(const bytes& original) {
    hufflow::encoder encoder({});
    const bytes packed = encoder.compress(original);
    EXPECT(packed == hufflow::compress(original, {}) && hufflow::decompress(packed, {}) == original);
    EXPECT(hufflow::decompress(hufflow::compress(original, {.element_size = 3})) == original);

    encoder.set(encoder_option::record_size, 3);
    encoder.set(encoder_option::row_size, 300);
    EXPECT(hufflow::decompress(encoder.compress(original)) == original);
    encoder.set(encoder_option::huffman_only, 1);
    EXPECT(encoder.compress(original).size() > packed.size());
}

void use_live_streams(const bytes& original) {
    hufflow::encoder encoder;
    hufflow::decoder decoder({});
    bytes restored;
    const auto pass_on = [&] {
        encoder.flush();
        encoder.catch_up();
        for (auto packed = encoder.output(); !packed.empty(); packed = encoder.output()) {
            encoder.consume(decoder.write(packed));
            decoder.flush();
            for (auto ready = decoder.output(); !ready.empty(); ready = decoder.output()) {
                restored.insert(restored.end(), ready.begin(), ready.end());
                decoder.consume(ready.size());
            }
        }
    };
    EXPECT(encoder.write(original) == original.size());
    pass_on();
    EXPECT(restored == original && decoder.at_flush_point());
    EXPECT(encoder.bytes_with(transform_kind::matches) == original.size());
    EXPECT(decoder.bytes_with(transform_kind::matches) == original.size());
}

void use_recovery(const bytes& original) {
    bytes packed = hufflow::compress(original, {.level = 1, .block_size = hufflow::min_block_size});
    packed[100] = ~packed[100];
    bytes restored;
    const hufflow::recovery_summary totals = hufflow::recover(
        [&](std::uint64_t offset, std::span<std::byte> to) {
            std::memcpy(to.data(), packed.data() + offset, to.size());
        },
        packed.size(),
        [&](std::span<const std::byte> data) { restored.insert(restored.end(), data.begin(), data.end()); },
        [](const hufflow::lost_range& range) {
            const auto [offset, size, is_exact] = range;
            EXPECT(offset == 0 && size == hufflow::min_block_size && is_exact);
        });
    const auto [restored_size, lost_size, lost_ranges, found_damage] = totals;
    EXPECT(restored_size + lost_size == restored.size() && lost_ranges == 1 && found_damage);
    EXPECT(restored.size() == original.size() && restored.back() == original.back());
}

void use_c(const bytes& original) {
    hufflow_encoder* encoder = nullptr;
    EXPECT(hufflow_encoder_create(&encoder, nullptr) == HUFFLOW_OK);
    EXPECT(hufflow_encoder_set(encoder, HUFFLOW_HUFFMAN_ONLY, 1) == HUFFLOW_OK);
    bytes packed(hufflow_compress_bound(original.size(), nullptr));
    std::size_t size = 0;
    EXPECT(hufflow_encoder_compress(encoder, original.data(), original.size(), packed.data(), packed.size(),
                                    &size) == HUFFLOW_OK);
    hufflow_encoder_destroy(encoder);
    EXPECT(hufflow::decompress(std::span(packed).first(size)) == original);
}

void use_filters() {
    enum { fast = 1 };
    std::stringstream file;
    boost::iostreams::filtering_ostream out(hufflow::compressor(fast).set(encoder_option::huffman_only, 1));
    out.push(file);
    out << "first";
    out.reset();
    out.push(hufflow::compressor({}));
    out.push(file);
    out << "second";
    out.reset();

    boost::iostreams::filtering_istream in(hufflow::decompressor({}));
    in.push(file);
    std::string word;
    EXPECT(in >> word && word == "firstsecond");
}

}  // namespace

int main() try {
    bytes original(20'000);
    for (std::size_t i = 0; i < original.size(); ++i)
        original[i] = static_cast<std::byte>('a' + i * i % 997 % 23);
    use_options(original);
    use_live_streams(original);
    use_recovery(original);
    use_c(original);
    use_filters();
    return 0;
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
