#include "frame/drivers.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <ostream>
#include <stdexcept>

namespace hufflow::test {
namespace {

template <class Codec>
void run_in_cuts(Codec& codec, byte_view in, std::size_t max_cut, std::uint64_t seed, bytes& out) {
    std::mt19937_64 random(seed);
    const auto cut = [&](byte_view all) {
        return all.first(std::min(all.size(), static_cast<std::size_t>(1 + random() % max_cut)));
    };
    const auto give = [&](byte_view piece) {
        if (random() % 2 == 0) {
            // A copy that is gone after the call, as a caller's buffer may be.
            bytes fleeting(piece.begin(), piece.end());
            const std::size_t taken = codec.write(fleeting);
            std::ranges::fill(fleeting, std::byte{0xDD});
            return taken;
        }
        return commit_prefix(codec, piece);
    };

    codec.reset();
    while (!in.empty()) {
        const std::size_t taken = give(cut(in));
        in = in.subspan(taken);
        if (taken != 0 && random() % 2 == 0) continue;
        const byte_view ready = cut(codec.output());
        if (taken == 0 && ready.empty()) throw std::logic_error("the codec neither takes nor gives");
        append(out, ready);
        codec.consume(ready.size());
    }
    codec.finish();
    drain(codec, out);
}

/// From one value up to all 256, and from even odds to odds steep enough to need the longest codes.
bytes skewed(std::size_t size, std::mt19937_64& random) {
    const std::uint64_t width = 1 + random() % (std::uint64_t{1} << random() % 9);
    const std::uint64_t steps = random() % 24;
    const std::uint64_t spread = random() | 1;
    bytes result(size);
    for (std::byte& byte : result) {
        const std::uint64_t bits = random();
        const auto step = std::min(static_cast<std::uint64_t>(std::countl_zero(bits)), steps);
        byte = static_cast<std::byte>((step * width + bits % width) * spread);
    }
    return result;
}

}  // namespace

std::ostream& operator<<(std::ostream& out, const fault& found) {
    if (!found) return out << "no error";
    out << make_error_code(found.reason).message();
    return found.offset ? out << " at " << *found.offset : out;
}

std::ostream& operator<<(std::ostream& out, const outcome& result) {
    return out << result.output.size() << " bytes, then " << result.failure;
}

fault fault_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const error& failure) {
        return {failure.reason(), failure.offset()};
    }
    return {};
}

bytes encode_in_cuts(encoder& codec, byte_view in, std::size_t max_cut, std::uint64_t seed) {
    bytes out;
    run_in_cuts(codec, in, max_cut, seed, out);
    return out;
}

outcome decode_in_cuts(decoder& codec, byte_view in, std::size_t max_cut, std::uint64_t seed) {
    outcome result;
    result.failure = fault_of([&] { run_in_cuts(codec, in, max_cut, seed, result.output); });
    return result;
}

outcome decode(byte_view in, const decompress_params& settings) {
    outcome result;
    result.failure = fault_of([&] {
        decoder codec(settings);
        for (; !in.empty(); drain(codec, result.output)) in = in.subspan(codec.write(in));
        codec.finish();
        drain(codec, result.output);
    });
    return result;
}

outcome read_by_seeking(byte_view in) {
    outcome result;
    result.failure = fault_of([&] {
        seekable_reader reader(in);
        std::array<std::byte, 1000> piece{};
        while (const std::size_t size = reader.read(result.output.size(), piece)) {
            append(result.output, std::span(piece).first(size));
        }
    });
    return result;
}

bytes compress_flushing(byte_view in, std::size_t message_size, const params& settings) {
    encoder codec(settings);
    codec.set(encoder_option::compat, 101);
    bytes out;
    for (std::size_t at = 0; at < in.size(); drain(codec, out)) {
        at += codec.write(in.subspan(at, std::min(message_size - at % message_size, in.size() - at)));
        if (at % message_size == 0) codec.flush();
    }
    codec.finish();
    drain(codec, out);
    return out;
}

bytes random_sample(std::size_t size, std::mt19937_64& random) {
    const unsigned element_size = 2U << random() % 3;
    switch (random() % 8) {
        case 0:
            return noise(size, random());
        case 1:
            return walk(size, element_size, random());
        case 2:
            return weights(size, element_size, random());
        case 3:
            return patchwork(size, random());
        case 4: {
            const bytes start = random_sample(random() % (size + 1), random);
            return joined({start, random_sample(size - start.size(), random)});
        }
        default:
            return skewed(size, random);
    }
}

void for_each_kernel(const std::function<void()>& action) {
    const std::string_view usual = kernel_name();
    for (const std::string_view name : available_kernels()) {
        use_kernel(name);
        action();
    }
    use_kernel(usual);
}

bytes joined(std::initializer_list<byte_view> parts) {
    bytes result;
    for (const byte_view part : parts) append(result, part);
    return result;
}

bool starts_with(byte_view whole, byte_view start) {
    return start.size() <= whole.size() && std::ranges::equal(whole.first(start.size()), start);
}

std::vector<record> records_of(byte_view frame) {
    std::vector<record> records;
    for (std::size_t offset = header_size, content_offset = 0; offset < frame.size();) {
        std::uint64_t fields = 0;
        for (std::size_t i = 11; i >= 6; --i)
            fields = fields << 8 | std::to_integer<unsigned>(frame[offset + i]);
        const std::size_t size = header_size + (fields >> 22) % (1U << 23);
        records.push_back(
            {frame.subspan(offset, size), offset, content_offset, static_cast<unsigned>(fields >> 45)});
        offset += size;
        content_offset += fields % (1U << 22) + 1;
    }
    return records;
}

}  // namespace hufflow::test
