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

/// The stream that was pushed on the link, if it is of this type.
template <class Mode, class Stream>
Stream* pushed_stream(chain_link& link) {
    using adapter = io::detail::mode_adapter<Mode, Stream>;
    const adapter* component = component_of<adapter>(link);
    if (component == nullptr) return nullptr;
    // The adapter's one member is private. The cast stops compiling if it ever gains another.
    return std::bit_cast<typename adapter::component_type>(*component).get_pointer();
}

template <class Mode, class Stream>
std::streambuf* pushed_buffer(chain_link& link) {
    if (auto* stream = pushed_stream<Mode, Stream>(link)) return stream->rdbuf();
    if (auto* stream = pushed_stream<Mode, std::iostream>(link)) return stream->rdbuf();
    return pushed_stream<Mode, std::streambuf>(link);
}

/// Null too while the link holds bytes, which come first. A filter that wraps ours can leave some there.
inline std::streambuf* standard_buffer(chain_link& link) {
    if (waiting_in(link) != 0 || link.in_avail() > 0) return nullptr;
    if (auto* buffer = pushed_buffer<io::output, std::ostream>(link)) return buffer;
    if (auto* buffer = pushed_buffer<io::input, std::istream>(link)) return buffer;
    return pushed_buffer<io::input_seekable, std::istream>(link);
}

/// Sets `badbit` on the standard stream that `device` is or leads to, as a failed write of its own would.
template <class Device>
void mark_bad(Device& device) noexcept {
    if constexpr (std::derived_from<Device, std::ios>) {
        try {
            device.setstate(std::ios::badbit);
        } catch (const std::ios::failure&) {  // the caller has a more telling exception
        }
    } else if constexpr (std::same_as<Device, chain_link>) {
        if (auto* stream = pushed_stream<io::output, std::ostream>(device)) mark_bad(*stream);
        if (auto* stream = pushed_stream<io::output, std::iostream>(device)) mark_bad(*stream);
    }
}

}  // namespace hufflow::detail
