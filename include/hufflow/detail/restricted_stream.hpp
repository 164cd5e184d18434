// `io::restrict` asks its stream to move the read and write positions together, which a string stream
// refuses.
#pragma once

#include <hufflow/detail/chain_link.hpp>

#include <boost/iostreams/restrict.hpp>

#include <concepts>
#include <ios>
#include <istream>
#include <streambuf>

namespace hufflow::detail {

/// Stands in for a stream's buffer while it lives, and passes on seeks for reading alone.
class read_seeker : public std::streambuf {
public:
    explicit read_seeker(std::ios& stream) : stream_(stream), buffer_(stream.rdbuf(this)) {}
    read_seeker(const read_seeker&) = delete;
    read_seeker& operator=(const read_seeker&) = delete;
    ~read_seeker() override { stream_.rdbuf(buffer_); }

protected:
    pos_type seekoff(off_type distance, std::ios::seekdir from, std::ios::openmode /*sides*/) override {
        return buffer_->pubseekoff(distance, from, std::ios::in);
    }

private:
    std::ios& stream_;
    std::streambuf* buffer_;
};

/// Returns `seek()`, which then works if `source` is or leads to a restricted `Stream`.
template <class Stream, class Source, class Seek>
std::streampos with_restricted([[maybe_unused]] Source& source, const Seek& seek) {
    io::restriction<Stream>* part = nullptr;
    if constexpr (std::same_as<Source, io::restriction<Stream>>) part = &source;
    if constexpr (std::same_as<Source, chain_link>) part = component_of<io::restriction<Stream>>(source);
    if (part == nullptr) return seek();
    const read_seeker stand_in(part->component());
    part->seek(0, std::ios::cur);  // it takes its first seek for done, so it must learn where it is
    return seek();
}

}  // namespace hufflow::detail
