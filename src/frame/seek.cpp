#include <hufflow/seek.hpp>

#include "base/buffer.hpp"
#include "base/sizes.hpp"
#include "frame/block_restorer.hpp"
#include "frame/frame_finder.hpp"
#include "frame/source.hpp"

#include <hufflow/error.hpp>

#include <algorithm>
#include <utility>

namespace hufflow {

class seekable_reader::impl {
public:
    explicit impl(frame::source input, bool is_excerpt = false)
        : input_(std::move(input)), finder_(input_, is_excerpt) {}

    [[nodiscard]] const summary& contents() const noexcept { return finder_.totals(); }

    void set_dictionary(const dictionary& shared) noexcept {
        dictionary_ = shared;
        cached_ = {};
    }

    std::size_t read(std::uint64_t offset, std::span<std::byte> out) {
        const std::uint64_t size = contents().original_size;
        if (offset >= size) return 0;
        out = out.first(base::at_most(size - offset, out.size()));
        try {
            for (std::size_t done = 0; done < out.size();)
                done += read_from_block(offset + done, out.subspan(done));
        } catch (...) {
            input_.forget();
            throw;
        }
        return out.size();
    }

    extent frame_at(std::uint64_t offset) {
        if (offset >= contents().original_size)
            throw error(errc::bad_parameter, "the offset is past the end");
        input_.forget();  // what was read before may have failed a check
        return finder_.find_frame(input_, offset);
    }

    extent block_at(std::uint64_t offset) {
        const extent frame = frame_at(offset);
        const frame::block_record record = finder_.find_block(input_, offset).record;
        const frame::position& at = record.at;
        return {frame.original_offset + at.content_offset, record.header.original_size(),
                frame.compressed_offset + at.frame_offset,
                at.after(record.header).frame_offset - at.frame_offset};
    }

private:
    std::size_t read_from_block(std::uint64_t offset, std::span<std::byte> out) {
        if (offset < cached_start_ || offset - cached_start_ >= cached_.size()) {
            const auto found = finder_.find_block(input_, offset);
            const std::size_t size = found.record.header.original_size();
            if (found.start == offset && size <= out.size()) return restore(found, out.first(size)).size();
            cached_ = {};
            cached_ = restore(found, cache_.reserve(size));
            cached_start_ = found.start;
        }
        const auto rest = cached_.subspan(static_cast<std::size_t>(offset - cached_start_));
        const std::size_t size = std::min(rest.size(), out.size());
        std::copy_n(rest.data(), size, out.data());
        return size;
    }

    std::span<const std::byte> restore(const frame::frame_finder::found_block& found,
                                       std::span<std::byte> original) {
        const auto& shared = frame::dictionary_for(found.frame, dictionary_);
        codec_.restore(found.record, shared,
                       input_.read(found.record.payload_offset(), found.record.payload_size()), original);
        return original;
    }

    frame::source input_;
    frame::frame_finder finder_;
    dictionary dictionary_;
    frame::block_restorer codec_;
    base::buffer cache_;
    std::span<const std::byte> cached_;  // the last block that was read in part
    std::uint64_t cached_start_ = 0;
};

seekable_reader::seekable_reader(read_at_function read_at, std::uint64_t compressed_size)
    : seekable_reader(std::move(read_at), compressed_size, false) {}

seekable_reader::seekable_reader(read_at_function read_at, std::uint64_t compressed_size, bool is_excerpt)
    : impl_(std::make_unique<impl>(frame::source(std::move(read_at), compressed_size), is_excerpt)) {}

seekable_reader seekable_reader::excerpt(read_at_function read_at, std::uint64_t compressed_size) {
    return {std::move(read_at), compressed_size, true};
}

seekable_reader::seekable_reader(std::span<const std::byte> compressed)
    : impl_(std::make_unique<impl>(frame::source(compressed))) {}

seekable_reader::seekable_reader(seekable_reader&&) noexcept = default;
seekable_reader& seekable_reader::operator=(seekable_reader&&) noexcept = default;
seekable_reader::~seekable_reader() = default;

const summary& seekable_reader::contents() const noexcept {
    return impl_->contents();
}

void seekable_reader::set_dictionary(const dictionary& shared) noexcept {
    impl_->set_dictionary(shared);
}

std::size_t seekable_reader::read(std::uint64_t offset, std::span<std::byte> out) {
    return impl_->read(offset, out);
}

extent seekable_reader::frame_at(std::uint64_t offset) {
    return impl_->frame_at(offset);
}

extent seekable_reader::block_at(std::uint64_t offset) {
    return impl_->block_at(offset);
}

}  // namespace hufflow
