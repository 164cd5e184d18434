// A standard stream has a buffer of its own, and filters go straight to it. The link in front of it would
// copy every byte, wait on a pipe for more than was asked, hide a failed flush, and seek for writing in a
// stream that only reads.
#pragma once

#include <hufflow/detail/chain_link.hpp>

#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/detail/adapter/mode_adapter.hpp>

#include <bit>
#include <concepts>
#include <istream>
#include <ostream>
#include <streambuf>

namespace hufflow::detail {

/// The buffer of the standard stream that `device` is or leads to. Null for any other device.
template <class Device>
std::streambuf* standard_buffer(Device& device) {
    if constexpr (std::derived_from<Device, std::ios>) {
        return device.rdbuf();
    } else if constexpr (std::derived_from<Device, std::streambuf>) {
        return &device;
    } else {
        return nullptr;
    }
}

template <class Mode, class Stream>
std::streambuf* adapted_buffer(chain_link& link) {
    using adapter = io::detail::mode_adapter<Mode, Stream>;
    const adapter* component = component_of<adapter>(link);
    if (component == nullptr) return nullptr;
    // The adapter's one member is private. The cast stops compiling if it ever gains another.
    return standard_buffer(std::bit_cast<typename adapter::component_type>(*component).get());
}

template <class Mode, class Stream>
std::streambuf* pushed_buffer(chain_link& link) {
    if (auto* buffer = adapted_buffer<Mode, Stream>(link)) return buffer;
    if (auto* buffer = adapted_buffer<Mode, std::iostream>(link)) return buffer;
    return adapted_buffer<Mode, std::streambuf>(link);
}

/// Null too while the link holds bytes, which come first. A filter that wraps ours can leave some there.
inline std::streambuf* standard_buffer(chain_link& link) {
    if (waiting_in(link) != 0 || link.in_avail() > 0) return nullptr;
    if (auto* buffer = pushed_buffer<io::output, std::ostream>(link)) return buffer;
    if (auto* buffer = pushed_buffer<io::input, std::istream>(link)) return buffer;
    return pushed_buffer<io::input_seekable, std::istream>(link);
}

}  // namespace hufflow::detail
