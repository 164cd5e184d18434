// In a chain, a filter reaches the next component through a link, which is Boost's buffer for it. A link
// drops its bytes without a word if the component refuses them, and repeats some after two short writes in a
// row, since it counts both from its own start. Only its protected members can show the one and prevent the
// other.
#pragma once

#include <hufflow/error.hpp>

#include <boost/core/typeinfo.hpp>
#include <boost/iostreams/detail/streambuf/linked_streambuf.hpp>

#include <cstddef>
#include <cstring>
#include <ios>
#include <streambuf>

namespace hufflow::detail {

namespace io = boost::iostreams;

using chain_link = io::detail::linked_streambuf<char>;

/// Never built: it only lets the protected members be named.
struct link_access : chain_link {
    using chain_link::component_impl, chain_link::component_type;
    using std::streambuf::egptr, std::streambuf::gbump, std::streambuf::gptr;
    using std::streambuf::epptr, std::streambuf::overflow, std::streambuf::pbase, std::streambuf::pbump,
        std::streambuf::pptr, std::streambuf::setp;
};

/// Null if the link's component has another type.
template <class Component>
Component* component_of(chain_link& link) {
    if ((link.*&link_access::component_type)() != BOOST_CORE_TYPEID(Component)) return nullptr;
    return static_cast<Component*>((link.*&link_access::component_impl)());
}

/// Bytes written to the link that its component has yet to take.
inline std::size_t waiting_in(chain_link& link) {
    // Only a direct device, such as an array, starts at its end of file. Its buffer is the device itself.
    if (link.true_eof()) return 0;
    return static_cast<std::size_t>((link.*&link_access::pptr)() - (link.*&link_access::pbase)());
}

/// Writes to a link, and keeps the bytes that wait there at the start of its buffer.
class link_writer {
public:
    explicit link_writer(chain_link& link) : link_(link) {
        // A link that was closed and reused has no buffer until overflow() sets it up.
        if (first() == nullptr) (link.*&link_access::overflow)(std::char_traits<char>::eof());
        start_ = first();
    }

    std::streamsize write(const char* data, std::streamsize size) {
        const std::streamsize taken = link_.sputn(data, size);
        realign();
        return taken;
    }

    /// Offers the waiting bytes to the component once.
    void offer() {
        const bool failed = link_.pubsync() == -1;
        realign();
        if (failed) throw error(errc::io, "the sink failed");
    }

private:
    [[nodiscard]] char* first() const { return (link_.*&link_access::pbase)(); }

    void realign() {
        if (link_.true_eof() || first() == start_) return;
        const char* const rest = first();
        const std::size_t size = waiting_in(link_);
        (link_.*&link_access::setp)(start_, (link_.*&link_access::epptr)());
        if (rest < start_) throw error(errc::io, "the sink is closed");  // Boost took its -1 for a count
        std::memmove(start_, rest, size);
        (link_.*&link_access::pbump)(static_cast<int>(size));
    }

    chain_link& link_;
    char* start_ = nullptr;
};

}  // namespace hufflow::detail
