#include "measuring/measure.hpp"

#include "measuring/results.hpp"

#include <algorithm>
#include <chrono>
#include <cstring>
#include <ctime>
#include <numeric>
#include <stdexcept>

#if defined(__GLIBC__)
#include <malloc.h>
#endif

namespace hufflow::bench {
namespace {

/// One-byte writes are slow enough to time on this much.
constexpr std::size_t bytewise_sample = 1 << 20;

/// Messages differ from each other, so that the branch predictor cannot learn one by heart.
constexpr std::size_t message_sample = 512 << 10;
constexpr std::size_t max_messages = 500;

/// A run goes over a short input several times, to be long enough for the clock.
constexpr std::size_t min_run_size = 32 << 10;
constexpr std::size_t max_passes = 100;

/// A round trip shorter than this shows the state that the previous codec left the caches in, so it serves
/// as a rehearsal for another.
constexpr double rehearsal_seconds = 0.03;

/// glibc gives freed pages back to the system until it has seen a large block freed. Figures that include
/// set-up would then depend on which file came first, so start at the limits that it would rise to.
void settle_allocator() {
#if defined(__GLIBC__)
    constexpr int largest_heap_block = 32 << 20;
    mallopt(M_MMAP_THRESHOLD, largest_heap_block);
    mallopt(M_TRIM_THRESHOLD, 2 * largest_heap_block);
#endif
}

std::chrono::nanoseconds process_cpu_time() {
    timespec used{};
    if (clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used) != 0)
        throw std::runtime_error("cannot read the CPU time");
    return std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec);
}

struct seconds_taken {
    double wall;
    double cpu;
};

struct round_trip {
    seconds_taken compress_seconds;
    seconds_taken decompress_seconds;
    std::size_t compressed_size;
};

/// The buffers that all contenders share. The pieces are of equal size.
class arena {
public:
    arena(const std::vector<byte_view>& pieces, std::size_t piece_bound)
        : pieces_(pieces),
          piece_bound_(piece_bound),
          packed_(pieces.size() * piece_bound),
          packed_sizes_(pieces.size()),
          restored_(pieces.size() * pieces.front().size()),
          passes_(std::clamp<std::size_t>(min_run_size / restored_.size(), 1, max_passes)) {}

    [[nodiscard]] std::size_t original_size() const { return restored_.size(); }

    round_trip take_turn(codec& coder) {
        coder.activate();
        const round_trip first = run(coder);
        return first.compress_seconds.wall + first.decompress_seconds.wall < rehearsal_seconds ? run(coder)
                                                                                               : first;
    }

private:
    round_trip run(codec& coder) {
        spoil_buffers();
        const seconds_taken compress_seconds = time_each_piece(
            [&](std::size_t i) { packed_sizes_[i] = coder.compress(pieces_[i], packed_room(i)); });
        const seconds_taken decompress_seconds = time_each_piece([&](std::size_t i) {
            if (coder.decompress(packed_room(i).first(packed_sizes_[i]), restored(i)) != pieces_[i].size()) {
                throw std::runtime_error("the round trip changed the size");
            }
        });
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            if (std::memcmp(pieces_[i].data(), restored(i).data(), pieces_[i].size()) != 0) {
                throw std::runtime_error("the round trip changed the data");
            }
        }
        return {compress_seconds, decompress_seconds,
                std::reduce(packed_sizes_.begin(), packed_sizes_.end())};
    }

    /// No codec may pass on what the one before it left behind. This also touches every page.
    void spoil_buffers() {
        std::ranges::fill(packed_, std::byte{0xA5});
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            std::ranges::transform(pieces_[i], restored(i).begin(), [](std::byte byte) { return ~byte; });
        }
    }

    template <class Action>
    seconds_taken time_each_piece(Action action) {
        using clock = std::chrono::steady_clock;
        // The CPU time takes a system call, so it is read outside the wall time.
        const auto cpu_start = process_cpu_time();
        const auto start = clock::now();
        for (std::size_t pass = 0; pass < passes_; ++pass) {
            for (std::size_t i = 0; i < pieces_.size(); ++i) action(i);
        }
        const auto wall = clock::now() - start;
        const auto cpu = process_cpu_time() - cpu_start;
        const auto per_pass = [&](std::chrono::nanoseconds elapsed) {
            const std::chrono::duration<double> seconds = std::max(elapsed, std::chrono::nanoseconds(1));
            return seconds.count() / static_cast<double>(passes_);
        };
        return {per_pass(wall), per_pass(cpu)};
    }

    byte_span packed_room(std::size_t i) {
        return byte_span(packed_).subspan(i * piece_bound_, piece_bound_);
    }
    byte_span restored(std::size_t i) {
        return byte_span(restored_).subspan(i * pieces_[i].size(), pieces_[i].size());
    }

    const std::vector<byte_view>& pieces_;
    std::size_t piece_bound_;
    std::vector<std::byte> packed_;
    std::vector<std::size_t> packed_sizes_;
    std::vector<std::byte> restored_;
    std::size_t passes_;
};

measurement summarize(std::size_t original_size, const std::vector<round_trip>& trips, timer clock) {
    const auto speed_by = [&](seconds_taken round_trip::*direction) {
        std::vector<double> wall;
        std::vector<double> cpu;
        for (const round_trip& trip : trips) {
            wall.push_back((trip.*direction).wall);
            cpu.push_back((trip.*direction).cpu);
        }
        speed result = speed_of(original_size, clock == timer::wall ? wall : cpu);
        result.per_cpu_second = speed_of(original_size, cpu).best;
        return result;
    };
    const std::size_t compressed_size = trips.back().compressed_size;
    return {original_size, compressed_size,
            static_cast<double>(compressed_size) / static_cast<double>(original_size),
            speed_by(&round_trip::compress_seconds), speed_by(&round_trip::decompress_seconds)};
}

}  // namespace

speed speed_of(std::size_t size, std::vector<double> seconds) {
    std::ranges::sort(seconds);
    const double median = (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
    return {static_cast<double>(size) / 1e6 / seconds.front(), 1 - seconds.front() / median};
}

std::vector<byte_view> cut_pieces(byte_view file, const workload& work) {
    if (file.empty()) return {};
    if (work.message_size == 0) {
        return {work.write_size == 1 ? file.first(std::min(file.size(), bytewise_sample)) : file};
    }
    const std::size_t wanted = std::clamp<std::size_t>(message_sample / work.message_size, 1, max_messages);
    std::vector<byte_view> messages(std::min(wanted, file.size() / work.message_size));
    for (std::size_t i = 0; i < messages.size(); ++i) {
        messages[i] = file.subspan(i * (file.size() / messages.size()), work.message_size);
    }
    return messages;
}

std::vector<measurement> measure(const std::vector<contender>& contenders,
                                 const std::vector<byte_view>& pieces, unsigned repeats,
                                 const std::function<void()>& after_turn, timer clock) {
    settle_allocator();
    std::size_t piece_bound = 0;
    for (const contender& each : contenders) {
        each.coder->study(pieces.front());
        piece_bound = std::max(piece_bound, each.coder->bound(pieces.front().size()));
    }
    arena shared(pieces, piece_bound);

    std::vector<std::vector<round_trip>> trips(contenders.size());
    for (unsigned round = 0; round < repeats; ++round) {
        for (std::size_t i = 0; i < contenders.size(); ++i) {
            try {
                trips[i].push_back(shared.take_turn(*contenders[i].coder));
            } catch (const std::exception& failure) {
                throw std::runtime_error(label(contenders[i].id) + ": " + failure.what());
            }
            after_turn();
        }
    }
    std::vector<measurement> results;
    results.reserve(trips.size());
    for (const auto& each : trips) results.push_back(summarize(shared.original_size(), each, clock));
    return results;
}

}  // namespace hufflow::bench
