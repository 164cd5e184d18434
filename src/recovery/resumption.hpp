#pragma once

#include "recovery/medium.hpp"

namespace hufflow::recovery {

/// A place beyond some damage from which the records can be followed again.
struct resumption {
    enum class kind : std::uint8_t {
        frame_header,
        same_frame,   ///< Taken for a record of the trail's frame. Its content offset is not before the
                      ///< trail's.
        other_frame,  ///< A record of a frame whose header is lost.
    };

    kind what = kind::frame_header;
    std::uint64_t offset = 0;
    position at{};
    /// The offset of the end record whose index gave `at`. That proves its frame offset too.
    std::optional<std::uint64_t> listed_by{};
    /// Whether all that was passed over is proved to be of the record's own frame.
    bool is_exact = false;
};

}  // namespace hufflow::recovery
