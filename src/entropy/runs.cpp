#include "entropy/runs.hpp"

#include "base/byte_order.hpp"
#include "kernels/kernel.hpp"

#include <cstring>

namespace hufflow::entropy_coding {
namespace {

constexpr std::size_t row_size = kernels::max_lanes;

bool is_row_of(const std::uint8_t* row, std::uint8_t value) {
    const std::uint64_t pattern = value * std::uint64_t{0x0101010101010101};
    if (base::load_ordered<std::uint64_t>(row) != pattern) return false;
    std::uint64_t differences = 0;
    for (std::size_t at = 0; at < row_size; at += sizeof pattern) {
        differences |= base::load_ordered<std::uint64_t>(row + at) ^ pattern;
    }
    return differences == 0;
}

}  // namespace

bool is_constant(byte_span data) {
    return std::memcmp(data.data(), data.data() + 1, data.size() - 1) == 0;
}

// Any run that is long enough covers one of the probed rows, so most of the plane is never looked at.
void run_list::find(byte_span plane, std::size_t min_run) {
    runs_.clear();
    if (min_run == 0) return;

    std::size_t searched = 0;
    for (std::size_t probe = min_run - row_size; probe + row_size <= plane.size(); probe += min_run) {
        const std::uint8_t value = plane[probe];
        if (!is_row_of(&plane[probe], value)) continue;

        std::size_t begin = probe;
        while (begin > searched && is_row_of(&plane[begin - row_size], value)) begin -= row_size;
        std::size_t end = probe + row_size;
        while (end + row_size <= plane.size() && is_row_of(&plane[end], value)) end += row_size;
        if (plane.size() - end < row_size && is_constant(plane.subspan(end - 1))) end = plane.size();

        if (end - begin >= min_run) runs_.push_back(plane.subspan(begin, end - begin));
        searched = end;
        probe = end - row_size;
    }
}

}  // namespace hufflow::entropy_coding
