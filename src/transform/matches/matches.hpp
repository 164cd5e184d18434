// The matches transform: bytes that occur earlier in the block are replaced by where to copy them from.
#pragma once

#include "transform/matches/parser.hpp"
#include "transform/matches/probe.hpp"
#include "transform/matches/repeats.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::matches {

class splitter final : public transforms::splitter {
public:
    /// split() may follow even if this gives nothing.
    std::optional<estimate> probe(const context& job) override;
    std::uint64_t look_closer(const context& job, estimate probed) override;
    void split(const context& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

    /// After split().
    [[nodiscard]] std::size_t sequences() const { return sequences_.size(); }

private:
    [[nodiscard]] bool is_mostly_matches() const;
    /// Surveys the block's repeats, once.
    const repeats& survey(const context& job);

    parser parser_;
    sequence_list sequences_;
    forecast forecast_{};
    block_traits traits_{};
    std::optional<repeats> surveyed_;
};

restore_function restore;

}  // namespace hufflow::transforms::matches
