// What the ways of calling hufflow have in common.
#pragma once

#include "codecs/codecs.hpp"

#include <hufflow/hufflow.hpp>

#include <string>
#include <utility>

namespace hufflow::bench {

class hufflow_codec : public codec {
public:
    hufflow_codec(std::string kernel, const params& settings)
        : kernel_(std::move(kernel)), settings_(settings) {}

    void activate() final { use_kernel(kernel_); }
    std::size_t bound(std::size_t size) final { return compress_bound(size, settings_); }

protected:
    [[nodiscard]] const params& settings() const { return settings_; }
    [[nodiscard]] decompress_params decompress_settings() const { return {.threads = settings_.threads}; }

private:
    std::string kernel_;
    params settings_;
};

inline identity hufflow_identity(const char* call, const std::string& kernel, const params& settings) {
    return {.name = "hufflow",
            .version = std::string(version()),
            .call = call,
            .kernel = kernel,
            .level = settings.level,
            .block_size = settings.block_size,
            .threads = settings.threads,
            .finds_matches = settings.level > last_huffman_level};
}

}  // namespace hufflow::bench
