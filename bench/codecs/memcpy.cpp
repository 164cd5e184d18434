// A plain copy shows what the memory allows, on as many threads as hufflow gets.
#include "codecs/codecs.hpp"

#include <cstring>
#include <future>
#include <vector>

namespace hufflow::bench {
namespace {

class memcpy_codec final : public codec {
public:
    explicit memcpy_codec(unsigned threads) : threads_(threads) {}

    std::size_t bound(std::size_t size) override { return size; }
    std::size_t decompress(byte_view in, byte_span out) override { return compress(in, out); }

    std::size_t compress(byte_view in, byte_span out) override {
        const auto copy_share = [&](std::size_t index) {
            const std::size_t begin = in.size() * index / threads_;
            const std::size_t end = in.size() * (index + 1) / threads_;
            std::memcpy(out.data() + begin, in.data() + begin, end - begin);
        };
        std::vector<std::future<void>> others;  // each waits for its thread when destroyed
        for (std::size_t index = 1; index < threads_; ++index) {
            others.push_back(std::async(std::launch::async, copy_share, index));
        }
        copy_share(0);
        return in.size();
    }

private:
    unsigned threads_;
};

}  // namespace

contender make_memcpy(unsigned threads) {
    return {{.name = "memcpy", .threads = threads}, std::make_unique<memcpy_codec>(threads)};
}

}  // namespace hufflow::bench
