// Which transforms a file's blocks got.
#pragma once

#include <hufflow/params.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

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
        std::string_view name;
        std::uint64_t bytes = 0;
    };

    std::array<share, 4> shares_{{{transform_kind::matches, "matches"},
                                  {transform_kind::records, "records"},
                                  {transform_kind::elements, "elements"},
                                  {transform_kind::none, "none"}}};
};

}  // namespace hufflow::command
