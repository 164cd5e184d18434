// The matches transform: bytes that occur earlier in the block are replaced by where to copy them from.
#pragma once

#include "transform/matches/parser.hpp"
#include "transform/transform.hpp"

namespace hufflow::transforms::matches {

class splitter final : public transforms::splitter {
public:
    /// The estimate errs towards matches. Their planes do not lie in the shared scratch memory.
    std::optional<std::uint64_t> probe(const request& job) override;
    void split(const request& job, plane_sink& planes) override;
    void write_header(payload_writer& out, byte_span block) const override;

    /// After split(): the bytes in matches so long that they may be runs, which cost no transform anything.
    [[nodiscard]] std::size_t long_match_bytes() const { return sequences_.long_match_bytes(); }

private:
    parser parser_;
    sequence_list sequences_;
    unsigned literal_price_ = 0;
};

restore_function restore;

}  // namespace hufflow::transforms::matches
