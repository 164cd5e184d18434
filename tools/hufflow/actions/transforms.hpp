// Which transforms a file's blocks got.
#pragma once

#include <hufflow/params.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace hufflow::command {

/// The original bytes that got each transform.
class transform_shares {
public:
    transform_shares() = default;

    /// Of the blocks that an encoder or a decoder has put out.
    template <class Codec>
    explicit transform_shares(const Codec& codec) {
        for (share& each : shares_) each.bytes = codec.bytes_with(each.kind);
    }

    [[nodiscard]] std::uint64_t total() const;

    /// Such as "; transforms: matches 75.0%, none 25.0%", to end a line with. Empty if there were no blocks.
    [[nodiscard]] std::string as_remark() const;
    [[nodiscard]] std::string as_json() const;

private:
    struct share {
        transform_kind kind;
        std::uint64_t bytes = 0;
    };

    static std::vector<share> every_kind();

    std::vector<share> shares_ = every_kind();
};

}  // namespace hufflow::command
