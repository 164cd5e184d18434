// Boost's rule is that a filter over a blocking source reads short only at the end. But filling a large
// request from a live pipe would hold back a flushed message. These tell the two kinds of source apart.
#pragma once

#include <hufflow/detail/chain_link.hpp>

#include <boost/iostreams/compose.hpp>

#include <concepts>
#include <ios>

namespace boost::iostreams {
class file_descriptor;
class file_descriptor_source;
}  // namespace boost::iostreams

namespace hufflow::detail {

template <class Source>
inline constexpr bool leads_to_link = std::same_as<Source, chain_link>;

template <class Filter, class Device, class Mode>
inline constexpr bool leads_to_link<io::detail::composite_device<Filter, Device, Mode>> =
    leads_to_link<Device>;

/// A link hides what is behind it, and the chain's buffer in front of a filter reads again after a short
/// read.
template <class Source>
bool may_be_live([[maybe_unused]] Source& source) {
    if constexpr (std::same_as<Source, io::file_descriptor_source> ||
                  std::same_as<Source, io::file_descriptor>) {
        try {
            source.seek(0, std::ios_base::cur);
        } catch (const std::ios_base::failure&) {
            return true;
        }
    }
    return leads_to_link<Source>;
}

}  // namespace hufflow::detail
