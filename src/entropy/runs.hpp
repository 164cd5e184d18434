// Finds the long runs of one byte in a plane.
#pragma once

#include "base/payload_io.hpp"

#include <vector>

namespace hufflow::entropy_coding {

/// Whether all of `data`, which is not empty, is one byte.
bool is_constant(byte_span data);

class run_list {
public:
    void reserve(std::size_t runs) { runs_.reserve(runs); }

    /// Runs start and end on rows of 128 bytes, or at the plane's end, so they leave no row to be padded.
    /// `min_run` is a multiple of that, or 0 to find none.
    void find(byte_span plane, std::size_t min_run);

    /// Calls `visit(bytes, is_run)` for the runs in a part of the plane and the slices between them.
    template <class Visit>
    void for_each_slice(byte_span part, Visit visit) const {
        const std::uint8_t* at = part.data();
        const std::uint8_t* const end = at + part.size();
        auto run = std::ranges::partition_point(runs_, [&](byte_span each) { return end_of(each) <= at; });
        while (at != end) {
            const bool in_run = run != runs_.end() && run->data() <= at;
            const std::uint8_t* stop = end;
            if (run != runs_.end()) stop = std::min(end, in_run ? end_of(*run++) : run->data());
            visit(byte_span(at, stop), in_run);
            at = stop;
        }
    }

private:
    static const std::uint8_t* end_of(byte_span bytes) { return bytes.data() + bytes.size(); }

    std::vector<byte_span> runs_;
};

}  // namespace hufflow::entropy_coding
