// A program that calls all of release 1.0's C++ interface, as that release's manual taught.
#include <hufflow/code.hpp>
#include <hufflow/filter.hpp>
#include <hufflow/hufflow.hpp>

#include <boost/iostreams/filtering_stream.hpp>

#include <iostream>
#include <sstream>

#define EXPECT(...) expect(__VA_ARGS__, #__VA_ARGS__)

namespace {

namespace io = boost::iostreams;
using bytes = std::vector<std::byte>;

void expect(bool holds, const char* claim) {
    if (!holds) throw std::logic_error(std::string("not so: ") + claim);
}

void use_one_shot_calls(const bytes& original) {
    const hufflow::params settings{hufflow::max_level, hufflow::min_block_size, 1, 2, false};
    bytes packed(hufflow::compress_bound(original.size(), settings));
    packed.resize(hufflow::compress(original, packed, settings));
    EXPECT(packed == hufflow::compress(original, settings));
    EXPECT(hufflow::decompressed_size(packed) == original.size());
    EXPECT(hufflow::decompress(packed) == original);
    bytes restored(original.size());
    EXPECT(hufflow::decompress(packed, restored) == original.size());
    EXPECT(hufflow::decompress(packed, restored, {.threads = 2}) == original.size() && restored == original);
    hufflow::release_scratch();
}

template <class Codec>
bytes pass_through(Codec& codec, std::span<const std::byte> in) {
    bytes out;
    const auto drain = [&] {
        for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
            out.insert(out.end(), ready.begin(), ready.end());
            codec.consume(ready.size());
        }
    };
    codec.reset();
    codec.prepare()[0] = in[0];
    codec.commit(1);
    for (in = in.subspan(1); !in.empty(); drain()) in = in.subspan(codec.write(in));
    codec.flush();
    drain();
    codec.finish();
    drain();
    return out;
}

void use_streams(const bytes& original) {
    hufflow::encoder first({.level = hufflow::default_level, .block_size = hufflow::default_block_size});
    hufflow::encoder encoder(std::move(first));
    bytes packed = pass_through(encoder, original);
    EXPECT(!encoder.holds_data());

    hufflow::decoder decoder;
    decoder = hufflow::decoder({.max_output_size = original.size()});
    EXPECT(pass_through(decoder, packed) == original);
    EXPECT(decoder.contents().frames == 1);

    bytes restored(original.size());
    packed.resize(hufflow::compress_bound(original.size()));
    packed.resize(encoder.compress(original, packed));
    EXPECT(decoder.decompress(packed, restored) == original.size() && restored == original);
    decoder.reset();
    decoder.commit(0, restored);
    EXPECT(decoder.write(packed, restored) > 0 && !decoder.output().empty());
}

void use_seeking(const bytes& original) {
    const bytes packed = hufflow::compress(original);
    const hufflow::read_at_function read_at = [&](std::uint64_t offset, std::span<std::byte> out) {
        std::copy_n(&packed[static_cast<std::size_t>(offset)], out.size(), out.begin());
    };
    bytes tail(10);
    EXPECT(hufflow::seekable_reader(read_at, packed.size()).read(original.size() - 1, tail) == 1);
    EXPECT(tail[0] == original.back());
    EXPECT(hufflow::seekable_reader(packed).contents().original_size == original.size());
}

void use_errors(const bytes& foreign) {
    try {
        hufflow::decompress(foreign);
        EXPECT(false);
    } catch (const hufflow::error& e) {
        EXPECT(e.code() == hufflow::errc::not_hufflow && e.code().category() == hufflow::error_category());
    }
    const hufflow::error own(hufflow::errc::corrupt, "a detail", 12);
    EXPECT(own.reason() == hufflow::errc::corrupt && own.offset() == 12U);
    EXPECT(std::string_view(own.what()).ends_with("a detail"));
}

void use_kernels() {
    EXPECT(hufflow::version().starts_with("1."));
    hufflow::use_kernel(hufflow::available_kernels().back());
    EXPECT(hufflow::kernel_name() == "scalar");
}

void use_toolkit(const bytes& original) {
    const hufflow::byte_counts counts = hufflow::count_bytes(original);
    const auto lengths = hufflow::optimal_lengths(counts);
    EXPECT(hufflow::check_lengths(hufflow::optimal_lengths(counts, 4)) == hufflow::code_space::complete);
    EXPECT(hufflow::entropy(counts) <= hufflow::mean_length(counts, lengths));
    EXPECT(hufflow::efficiency(counts, lengths) > 0.9);
    const std::vector<hufflow::codeword> codewords = hufflow::canonical_codes(lengths);
    EXPECT(hufflow::is_prefix_code(codewords));
    const hufflow::prefix_coder coder(codewords);
    const hufflow::bit_string bits = coder.encode_bytes(original);
    EXPECT(bits.size == hufflow::cost_in_bits(counts, lengths));
    EXPECT(coder.decode_bytes(bits) == original && coder.encode(coder.decode(bits)) == bits);
}

void use_filters() {
    std::stringstream file;
    io::filtering_ostream out(hufflow::compressor(6, hufflow::default_filter_buffer_size));
    out.push(file);
    out << "first second";
    out.reset();

    std::string word;
    std::istringstream whole(file.str());
    io::filtering_istream in(hufflow::decompressor({.threads = 1}));
    in.push(whole);
    EXPECT(in >> word && word == "first");

    std::istringstream sought(file.str());
    io::filtering_stream<io::input_seekable> seekable(hufflow::seekable_decompressor{});
    seekable.push(sought);
    EXPECT(seekable.seekg(6) >> word && word == "second");

    std::ostringstream cut;
    out.push(hufflow::compressor({.sync_flush = true}));
    out.push(cut);
    out << "first second" << std::flush;
    out.component<hufflow::compressor>(0)->abandon();
    out.reset();
    EXPECT(!cut.str().empty() && cut.str().size() < file.str().size());
}

}  // namespace

int main() try {
    bytes original(20'000);
    for (std::size_t i = 0; i < original.size(); ++i) original[i] = static_cast<std::byte>('a' + i * i % 23);
    use_one_shot_calls(original);
    use_streams(original);
    use_seeking(original);
    use_errors(original);
    use_toolkit(original);
    use_filters();
    use_kernels();
    return 0;
} catch (const std::exception& problem) {
    std::cerr << problem.what() << '\n';
    return 1;
}
