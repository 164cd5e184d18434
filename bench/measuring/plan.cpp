#include "measuring/plan.hpp"

#include "codecs/codecs.hpp"
#include "codecs/peers.hpp"
#include "measuring/machine.hpp"

#include <hufflow/kernel.hpp>

#include <algorithm>
#include <cstdlib>
#include <set>

namespace hufflow::bench {
namespace {

constexpr std::size_t kib = 1024;

template <class T>
void default_to(std::vector<T>& list, const std::vector<T>& values) {
    if (list.empty()) list = values;
}

/// `first`, twice that, and so on, then `last`.
template <class T>
std::vector<T> doublings(T first, T last) {
    std::vector<T> values;
    for (T value = first; value < last; value *= 2) values.push_back(value);
    values.push_back(last);
    return values;
}

options with_defaults(options chosen, const std::string& mode) {
    if (mode == "oneshot") {
        if (chosen.kernels.empty() && std::getenv("HUFFLOW_KERNEL") == nullptr) {
            for (const std::string_view kernel : available_kernels()) chosen.kernels.emplace_back(kernel);
        }
        default_to(chosen.peers, quick_peer_names());
    } else if (mode == "filters") {
        default_to(chosen.write_sizes, {64 * kib, 1});
    } else if (mode == "messages") {
        default_to(chosen.calls, {"plain", "reused"});
        default_to(chosen.message_sizes, {100, kib, 4 * kib, 16 * kib, 64 * kib});
    } else if (mode == "blocks") {
        default_to(chosen.block_sizes, doublings(min_block_size, max_block_size));
    } else if (mode == "threads") {
        default_to(chosen.threads, doublings(1U, usable_cores()));
        default_to(chosen.peers, {"memcpy"});
    }
    default_to(chosen.kernels, {std::string(kernel_name())});
    default_to(chosen.calls, {"plain"});
    default_to(chosen.peers, {huff0_name, zlib_huffman_name, "zlib:1", "zstd:1"});
    for (const std::string& baseline : {chosen.baseline, chosen.size_baseline}) {
        if (!baseline.empty()) chosen.peers.push_back(baseline);
    }
    default_to(chosen.levels, {min_level, default_level});
    default_to(chosen.block_sizes, {default_block_size});
    default_to(chosen.threads, {1U});
    return chosen;
}

/// A default may name a peer that this build lacks.
std::set<peer> wanted_peers(const options& chosen) {
    std::set<peer> wanted;
    for (const std::string& name : chosen.peers) {
        if (const auto found = find_peer(name)) wanted.insert(*found);
    }
    return wanted;
}

std::vector<params> hufflow_settings(const options& chosen) {
    std::vector<params> all;
    for (const int level : chosen.levels) {
        for (const std::size_t block_size : chosen.block_sizes) {
            for (const unsigned threads : chosen.threads) {
                all.push_back({.level = level,
                               .block_size = block_size,
                               .element_size = chosen.element_size,
                               .threads = threads});
            }
        }
    }
    return all;
}

contest one_shot_contest(const options& chosen, const workload& work) {
    std::vector<contender> all;
    for (const std::string& kernel : chosen.kernels) {
        for (const std::string& call : chosen.calls) {
            const auto make = call == "plain" ? make_hufflow_plain : make_hufflow_reused;
            for (const params& settings : hufflow_settings(chosen)) all.push_back(make(kernel, settings));
        }
    }
    for (const auto& [family, level] : wanted_peers(chosen)) all.push_back(family->make(level));
    if (std::ranges::count(chosen.peers, "memcpy") != 0) {
        for (const unsigned threads : chosen.threads) all.push_back(make_memcpy(threads));
    }
    return {work, std::move(all)};
}

contest filter_contest(const options& chosen, const workload& work) {
    const std::size_t step = work.write_size;
    std::vector<contender> all;
    for (const std::string& kernel : chosen.kernels) {
        for (const params& settings : hufflow_settings(chosen)) {
            all.push_back(make_hufflow_filter(kernel, settings, step));
        }
    }
    for (const auto& [family, level] : wanted_peers(chosen)) {
        if (family->make_filter != nullptr) all.push_back(family->make_filter(level, step));
    }
    return {work, std::move(all)};
}

}  // namespace

std::vector<std::string> mode_names() {
    return {"oneshot", "filters", "messages", "blocks", "threads"};
}

std::vector<contest> plan_contests(const options& chosen) {
    std::vector<contest> contests;
    for (const std::string& mode : chosen.modes) {
        const options filled = with_defaults(chosen, mode);
        if (mode == "messages") {
            for (const std::size_t size : filled.message_sizes) {
                contests.push_back(one_shot_contest(filled, {.mode = mode, .message_size = size}));
            }
            for (const std::size_t size : filled.message_sizes) {
                contests.push_back(
                    filter_contest(filled, {.mode = mode, .message_size = size, .write_size = size}));
            }
        } else if (mode == "filters") {
            for (const std::size_t size : filled.write_sizes) {
                contests.push_back(filter_contest(filled, {.mode = mode, .write_size = size}));
            }
        } else {
            contests.push_back(one_shot_contest(filled, {.mode = mode}));
        }
    }
    return contests;
}

}  // namespace hufflow::bench
