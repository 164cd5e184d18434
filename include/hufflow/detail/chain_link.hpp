// In a chain, a filter writes into Boost's buffer for the next component. That buffer drops its bytes without
// a word if the component refuses them, and repeats some after two short writes in a row, since it counts
// both from its own start. Only its protected members can show the one and prevent the other.
#pragma once

#include <hufflow/error.hpp>

#include <boost/core/typeinfo.hpp>
#include <boost/iostreams/detail/adapter/mode_adapter.hpp>
#include <boost/iostreams/detail/streambuf/linked_streambuf.hpp>

#include <cstddef>
#include <cstring>
#include <ios>
#include <istream>
#include <ostream>
#include <streambuf>

namespace hufflow::detail {

namespace io = boost::iostreams;

using chain_link = io::detail::linked_streambuf<char>;

/// Writes to a link, and keeps the bytes that wait there at the start of its buffer.
class link_writer {
public:
    explicit link_writer(chain_link& link) : link_(link) {
        // A link that was closed and reused has no buffer until overflow() sets it up.
        if (first() == nullptr) (link.*&access::overflow)(std::char_traits<char>::eof());
        start_ = first();
    }

    /// Only a direct device, such as an array, starts at its end of file. Its buffer is the device itself.
    [[nodiscard]] std::size_t waiting() const {
        return link_.true_eof() ? 0 : static_cast<std::size_t>((link_.*&access::pptr)() - first());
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

    /// Boost's flush stops short of a standard stream. Closing its adapter flushes it, and does no more.
    void flush_standard_stream() {
        close_adapter<std::ostream>();
        close_adapter<std::iostream>();
        close_adapter<std::streambuf>();
    }

private:
    struct access : chain_link {
        using chain_link::component_impl, chain_link::component_type;
        using std::streambuf::epptr, std::streambuf::overflow, std::streambuf::pbase, std::streambuf::pbump,
            std::streambuf::pptr, std::streambuf::setp;
    };

    [[nodiscard]] char* first() const { return (link_.*&access::pbase)(); }

    void realign() {
        if (link_.true_eof() || first() == start_) return;
        const char* const rest = first();
        const std::size_t size = waiting();
        (link_.*&access::setp)(start_, (link_.*&access::epptr)());
        if (rest < start_) throw error(errc::io, "the sink is closed");  // Boost took its -1 for a count
        std::memmove(start_, rest, size);
        (link_.*&access::pbump)(static_cast<int>(size));
    }

    template <class Stream>
    void close_adapter() {
        using adapter = io::detail::mode_adapter<io::output, Stream>;
        if ((link_.*&access::component_type)() != BOOST_CORE_TYPEID(adapter)) return;
        static_cast<adapter*>((link_.*&access::component_impl)())->close(std::ios_base::out);
    }

    chain_link& link_;
    char* start_ = nullptr;
};

}  // namespace hufflow::detail
