// Chooses the transform for a block, or for a segment of one. It knows the transforms only by their rows.
#pragma once

#include "block/transform_table.hpp"
#include "entropy/plane_encoder.hpp"
#include "transform/matches/stage.hpp"

#include <array>

namespace hufflow::block {

class chooser {
public:
    explicit chooser(const transform_table& transforms);

    struct candidate {
        const transform_row* row = nullptr;
        transforms::splitter* splitter = nullptr;
        const transforms::effort* effort = nullptr;
        transforms::estimate bits{};
    };

    /// Probes the bytes, and gives the transforms that apply, the most promising first. `bytes` and `how`
    /// must stay in place until the payload is written.
    std::span<const candidate> probe(const kernels::kernel& kernel, byte_span bytes, const settings& how);

    /// After probe(): plans the candidates that may win, and keeps the best. Gives null unless it is expected
    /// to take less than the bytes themselves, and less than `rival_size` if there is one.
    const transform_row* plan(std::optional<std::size_t> rival_size = {});

    /// After a plan() that gave a transform: the candidate that won, and about the size of its planes.
    [[nodiscard]] const candidate& chosen() const { return *chosen_; }
    [[nodiscard]] std::size_t planned_size() const { return planned_size_; }

    /// Packs the codes of the plan that was kept, and returns the payload's size.
    std::size_t pack();

    /// After pack().
    void write(payload_writer& out) const;

    [[nodiscard]] std::bitset<max_transforms> searches() const;

private:
    [[nodiscard]] transforms::context job_for(const candidate& next);
    [[nodiscard]] std::uint64_t with_penalty(std::uint64_t bits, const transform_row& row) const;
    void consider(const transform_row& row, std::unique_ptr<transforms::splitter>& splitter, int level);
    bool may_beat(const candidate& next, std::uint64_t best_bits);
    std::uint64_t plan_one(const candidate& next);

    using splitter_set = std::array<std::unique_ptr<transforms::splitter>, max_transforms>;

    entropy_coding::plane_encoder planes_;
    std::span<const transform_row> rows_;
    splitter_set splitters_;
    splitter_set second_opinions_;
    std::array<candidate, 2 * max_transforms> candidates_;
    std::size_t candidate_count_ = 0;
    std::array<std::uint64_t, max_transforms> planned_bits_{};  ///< Of each kind's last plan, or 0.
    base::buffer scratch_;
    base::arena arena_;
    transforms::matches::stage matcher_;
    transforms::findings found_;

    const kernels::kernel* kernel_ = nullptr;
    byte_span bytes_;
    const settings* how_ = nullptr;
    const effort* level_ = nullptr;
    const candidate* chosen_ = nullptr;
    std::size_t planned_size_ = 0;
};

}  // namespace hufflow::block
