#include "frame/piece_reader.hpp"

namespace hufflow::frame {

void piece_reader::reset() noexcept {
    codec_.clear();
    taken_ = checked_ = 0;
}

void piece_reader::start(const pieces::prepared_dictionary& shared) noexcept {
    HUFFLOW_ASSERT(!has_ready());
    codec_.start(shared);
    taken_ = checked_ = 0;
}

std::span<const std::byte> piece_reader::add(const piece_trail& trail, const piece_header& header,
                                             std::span<const std::byte> payload) {
    trail.restore(codec_, header, payload);
    checked_ += header.original_size;
    return codec_.content().last(header.original_size);
}

}  // namespace hufflow::frame
