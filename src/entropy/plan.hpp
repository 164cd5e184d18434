// The sections of a block and their tables: every choice that is made before a bit is packed.
#pragma once

#include "entropy/lanes.hpp"
#include "entropy/length_table.hpp"
#include "entropy/regions.hpp"
#include "entropy/section.hpp"

#include <vector>

namespace hufflow::entropy_coding {

struct planned_table {
    code::byte_lengths lengths;
    packed_lengths packed;
};

struct planned_section {
    section_kind kind;
    byte_span bytes;
    std::size_t left_in_plane;  ///< From the section's start.
    std::size_t table;          ///< Of a Huffman section: its position in tables().
};

class block_plan {
public:
    /// The storage then seldom grows for blocks of that size and level.
    void reserve(std::size_t block_size, const effort& level);

    /// Starts on a block.
    void reset(std::size_t block_size, const effort& level);

    /// The plane is not empty, and must outlive the plan's use.
    void add_plane(const kernels::kernel& kernel, byte_span plane);

    [[nodiscard]] const std::vector<planned_section>& sections() const { return sections_; }
    [[nodiscard]] const std::vector<planned_table>& tables() const { return tables_; }
    [[nodiscard]] std::size_t planes() const { return planes_; }
    [[nodiscard]] std::size_t huffman_bytes() const { return huffman_bytes_; }

    [[nodiscard]] unsigned lanes() const { return lanes_for(huffman_bytes_, level_); }

    /// The size of the sections, without the lanes' overhead. Close to exact if nothing was sampled.
    [[nodiscard]] std::size_t expected_size() const { return expected_size_; }

private:
    void count_unsampled(const kernels::kernel& kernel, const region& part, unsigned sampling) const;
    section_kind choose_coding(const region& part);
    void add_section(section_kind kind, byte_span bytes, byte_span plane);

    run_list runs_;
    region_finder region_finder_;
    std::vector<planned_section> sections_;
    std::vector<planned_table> tables_;
    effort level_{};
    bool is_for_scalar_loops_ = false;
    std::size_t planes_ = 0;
    std::size_t huffman_bytes_ = 0;
    std::size_t expected_size_ = 0;
};

}  // namespace hufflow::entropy_coding
