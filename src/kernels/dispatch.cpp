// Chooses the kernel. This file is compiled for the baseline CPU.
#include "kernels/kernel.hpp"
#include "kernels/x86_features.hpp"

#include <hufflow/error.hpp>
#include <hufflow/kernel.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>
#include <string>

namespace hufflow {
namespace {

struct candidate {
    std::string_view name;
    const kernels::kernel* functions = nullptr;  // null where this build lacks it
    bool (*suits_cpu)() = [] { return true; };
};

// Fastest first.
constexpr std::array<candidate, 4> candidates{{
#ifdef HUFFLOW_AVX512_KERNEL
    {"avx512", &kernels::avx512_kernel, [] { return kernels::read_x86_features().runs_avx512(); }},
#else
    {"avx512"},
#endif
#ifdef HUFFLOW_AVX2_KERNEL
    {"avx2", &kernels::avx2_kernel, [] { return kernels::read_x86_features().runs_avx2(); }},
#else
    {"avx2"},
#endif
#ifdef HUFFLOW_NEON_KERNEL
    {"neon", &kernels::neon_kernel},  // every 64-bit ARM has it
#else
    {"neon"},
#endif
    {"scalar", &kernels::scalar_kernel},
}};

// Asking the CPU is slow in a virtual machine. The answers are kept without a guarded static, on which the
// child of a fork could wait for ever.
bool can_run(const candidate& entry) {
    enum class answer { unknown, yes, no };
    static constinit std::array<std::atomic<answer>, candidates.size()> answers{};
    std::atomic<answer>& known = answers[static_cast<std::size_t>(&entry - candidates.data())];
    if (known == answer::unknown)
        known = entry.functions != nullptr && entry.suits_cpu() ? answer::yes : answer::no;
    return known == answer::yes;
}

// The name may come from the environment, and the message may go to a terminal.
std::string printable(std::string_view name) {
    std::string text(name.substr(0, 40));
    std::ranges::replace_if(
        text, [](char c) { return c < ' ' || c > '~'; }, '?');
    return text;
}

const candidate& find(std::string_view name, const std::string& asked_by) {
    for (const candidate& entry : candidates) {
        if (entry.name != name) continue;
        if (can_run(entry)) return entry;
        throw error(errc::unsupported,
                    asked_by + " asks for the " + std::string(name) + " kernel, which this CPU cannot run");
    }
    throw error(errc::bad_parameter,
                asked_by + " must name one of scalar, avx2, avx512 and neon, not '" + printable(name) + "'");
}

const candidate& first_choice() {
    const char* const forced = std::getenv("HUFFLOW_KERNEL");
    const bool is_forced = forced != nullptr && *forced != '\0';
    if (is_forced) return find(forced, "HUFFLOW_KERNEL");
    return *std::ranges::find_if(candidates, can_run);
}

std::atomic<const candidate*> chosen{nullptr};

const candidate& current() {
    const candidate* entry = chosen.load();
    if (entry != nullptr) return *entry;
    chosen.compare_exchange_strong(entry, &first_choice());
    return *chosen.load();
}

}  // namespace

const kernels::kernel& kernels::active_kernel() {
    return *current().functions;
}

std::string_view kernel_name() {
    return current().name;
}

std::vector<std::string_view> available_kernels() {
    std::vector<std::string_view> names;
    for (const candidate& entry : candidates) {
        if (can_run(entry)) names.push_back(entry.name);
    }
    return names;
}

void use_kernel(std::string_view name) {
    chosen.store(&find(name, "use_kernel"));
}

}  // namespace hufflow
