// Short messages, and a frame that was flushed after each of them.
#pragma once

#include "support/samples.hpp"

#include <hufflow/hufflow.hpp>

#include <array>
#include <random>
#include <string>

namespace hufflow::test {

/// Lines of a few shapes, each with a time and some values that vary.
inline std::vector<bytes> log_lines(std::size_t count, std::uint64_t seed = 1) {
    constexpr std::array shapes{
        " INFO [main] scheduler.Queue: accepted task # from client # for the pool of #\n",
        " WARN [io-#] storage.Replica: slow write of # bytes to volume #, retrying\n",
        " INFO [http] GET /api/v2/items/#?page=# 200 # \"Mozilla/5.0 (X11; Linux)\"\n",
        " DEBUG heartbeat #\n"};
    std::mt19937_64 random(seed);
    std::vector<bytes> lines;
    for (std::uint64_t time = 1'700'000'000'000; lines.size() < count; time += random() % 900) {
        std::string line = std::to_string(time);
        for (const char each :
             std::string_view(shapes.at(static_cast<std::size_t>(random() % shapes.size())))) {
            line += each == '#' ? std::to_string(random() % 1000) : std::string(1, each);
        }
        lines.push_back(to_bytes(line));
    }
    return lines;
}

inline dictionary trained_on(const std::vector<bytes>& samples, std::size_t size = 2048) {
    return train_dictionary(std::vector<std::span<const std::byte>>(samples.begin(), samples.end()), size);
}

struct conversation {
    /// How long the two were after a flush.
    struct pause {
        std::size_t original;
        std::size_t compressed;
    };

    explicit conversation(const std::vector<bytes>& messages, const params& settings = {},
                          const dictionary& shared = {}) {
        encoder codec(settings);
        codec.set_dictionary(shared);
        const auto drain = [&] {
            for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
                compressed.insert(compressed.end(), ready.begin(), ready.end());
                codec.consume(ready.size());
            }
        };
        for (const bytes& message : messages) {
            for (std::span rest = message; !rest.empty(); drain()) rest = rest.subspan(codec.write(rest));
            codec.flush();
            drain();
            original.insert(original.end(), message.begin(), message.end());
            pauses.push_back({original.size(), compressed.size()});
        }
        codec.finish();
        drain();
    }

    bytes original;
    bytes compressed;
    std::vector<pause> pauses;
};

}  // namespace hufflow::test
