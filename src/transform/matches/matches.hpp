// The matches transform: bytes that occur earlier in the block are replaced by where to copy them from.
#pragma once

#include "transform/matches/parser.hpp"
#include "transform/matches/probe.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::matches {

class splitter final : public transforms::splitter {
public:
    /// The estimate errs towards matches. split() may follow even if there is none.
    std::optional<std::uint64_t> probe(const context& job) override;
    void split(const context& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

    /// After probe(): an estimate that also counts the repeats that lie too far apart for a sample to show.
    std::optional<std::uint64_t> probe_further(const context& job);

    /// After probe(): about the bits of the block with no transform, if each short stretch had its own table.
    [[nodiscard]] std::uint64_t local_plain_bits(const context& job) const;

    /// After split(): the bytes in matches so long that they may be runs, which are cheap without matches
    /// too.
    [[nodiscard]] std::size_t long_match_bytes() const { return sequences_.long_match_bytes(); }

    /// After split().
    [[nodiscard]] std::size_t sequences() const { return sequences_.size(); }

private:
    [[nodiscard]] std::optional<std::uint64_t> estimate() const;

    parser parser_;
    sequence_list sequences_;
    forecast forecast_{};
};

restore_function restore;

}  // namespace hufflow::transforms::matches
