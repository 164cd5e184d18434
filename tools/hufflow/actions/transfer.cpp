#include "actions/transfer.hpp"

#include "actions/recognize.hpp"
#include "actions/recover.hpp"
#include "terminal/progress.hpp"

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <vector>

namespace hufflow::command {
namespace {

template <class Codec>
void drain(Codec& codec, const sink& out) {
    for (auto ready = codec.output(); !ready.empty(); ready = codec.output()) {
        out(ready);
        codec.consume(ready.size());
    }
}

template <class Codec>
void write_through(Codec& codec, std::span<const std::byte> data, const sink& out) {
    while (!data.empty()) {
        data = data.subspan(codec.write(data));
        drain(codec, out);
    }
}

/// When the block that is being filled has to end, so that no byte in it waits longer than the timeout.
class block_deadline {
public:
    explicit block_deadline(std::optional<std::chrono::milliseconds> timeout) : timeout_(timeout) {}

    void data_arrived() {
        if (timeout_ && due_ == never) due_ = clock::now() + *timeout_;
    }

    void block_ended() { due_ = never; }

    /// Absent while the block is empty, or if there is no timeout.
    [[nodiscard]] std::optional<std::chrono::milliseconds> time_left() const {
        if (due_ == never) return std::nullopt;
        return std::chrono::ceil<std::chrono::milliseconds>(
            std::max(due_ - clock::now(), clock::duration(0)));
    }

private:
    using clock = std::chrono::steady_clock;
    static constexpr clock::time_point never = clock::time_point::max();

    std::optional<std::chrono::milliseconds> timeout_;
    clock::time_point due_ = never;
};

// Comes before each read, and writes out whatever should not wait for it.
void deliver_before_waiting(const input& source, encoder& codec, block_deadline& deadline, const sink& out) {
    if (source.is_stalled(
            std::min(input::usual_patience, deadline.time_left().value_or(input::usual_patience)))) {
        codec.catch_up();
        drain(codec, out);
    }
    const auto left = deadline.time_left();
    if (left && (left->count() == 0 || source.is_stalled(*left))) {
        codec.flush();
        deadline.block_ended();
        drain(codec, out);
    }
}

// Gives the encoder one read's worth of input, up to the size of its `space`. Returns that size, 0 at the
// end.
std::size_t feed(encoder& codec, std::span<std::byte> space, input& source, const sink& out,
                 const sink& inspect) {
    if (const auto zeros = source.read_hole(space.size()); !zeros.empty()) {
        if (inspect) inspect(zeros);
        write_through(codec, zeros, out);
        return zeros.size();
    }
    const std::size_t size = source.read(space);
    if (inspect) inspect(space.first(size));
    codec.commit(size);
    return size;
}

/// Reads straight into the decoder, until many short parts in a row show a writer that flushed often. From
/// then on it reads in bulk, so that many pieces come out in one write, and their blocks can go to the
/// threads.
class decoder_feed {
public:
    decoder_feed(input& source, restorer& codec, progress_bar& progress)
        : source_(source), codec_(codec), progress_(progress) {}

    [[nodiscard]] bool is_stalled() const { return unread_.empty() && source_.is_stalled(); }

    /// Gives the decoder up to one read's worth of input. Returns false at the end of it.
    bool advance() {
        if (short_parts_ < short_parts_for_bulk) {
            const auto space = codec_.prepare(restorer::buffer_size);
            short_parts_ = space.size() < short_part_size ? short_parts_ + 1 : 0;
            const std::size_t size = read(space);
            if (size != 0) codec_.commit(size);
            return size != 0;
        }
        bulk_.resize(bulk_size);
        if (unread_.empty()) unread_ = std::span(bulk_).first(read(bulk_));
        if (unread_.empty()) return false;
        unread_ = unread_.subspan(codec_.write(unread_));
        return true;
    }

private:
    static constexpr std::size_t short_part_size = 4096;
    static constexpr unsigned short_parts_for_bulk = 64;
    static constexpr std::size_t bulk_size = std::size_t{1} << 20;

    std::size_t read(std::span<std::byte> space) {
        const std::size_t size = source_.read(space);
        progress_.advance(size);
        if (size == 0) codec_.finish();
        return size;
    }

    input& source_;
    restorer& codec_;
    progress_bar& progress_;
    unsigned short_parts_ = 0;
    std::vector<std::byte> bulk_;
    std::span<const std::byte> unread_;
};

// Hands `take` the original bytes until they end or it returns false, and an empty span at each pause.
template <class Take>
void decode(input& source, restorer& codec, bool show_progress, Take take) {
    progress_bar progress(show_progress, source.size());
    std::uint64_t restored = 0;
    const auto next = [&] {
        try {
            return codec.output();
        } catch (const error& problem) {
            throw std::runtime_error(codec.is_in_gzip() ? problem.what() : explain(problem, restored));
        }
    };
    const auto deliver = [&] {
        for (auto ready = next(); !ready.empty(); ready = next()) {
            if (!take(ready)) return false;
            restored += ready.size();
            codec.consume(ready.size());
        }
        return true;
    };

    codec.reset();
    decoder_feed feeder(source, codec, progress);
    for (bool more = true; more;) {
        if (feeder.is_stalled()) {
            codec.flush();  // what a flushing writer has sent must not wait for its next message
            if (!deliver()) return;
            take(std::span<const std::byte>());
        }
        more = feeder.advance();
        if (!deliver()) return;
    }
}

void require_start_within(byte_range range, std::uint64_t original_size) {
    if (range.offset <= original_size) return;
    throw std::runtime_error("--range starts at " + std::to_string(range.offset) +
                             ", but the data has only " + std::to_string(original_size) + " bytes");
}

void seek_to_range(seekable_reader& reader, byte_range range, const sink& out, bool show_progress) {
    const std::uint64_t original_size = reader.contents().original_size;
    require_start_within(range, original_size);
    const std::uint64_t end = std::min(range.offset + range.length, original_size);

    progress_bar progress(show_progress, end - range.offset);
    std::vector<std::byte> buffer(default_block_size);
    for (std::uint64_t at = range.offset; at < end;) {
        // Pieces that end where blocks do let the reader decode straight into the buffer.
        const std::uint64_t wanted = std::min(end - at, buffer.size() - at % buffer.size());
        const auto piece = std::span(buffer).first(static_cast<std::size_t>(wanted));
        try {
            out(piece.first(reader.read(at, piece)));
        } catch (const error& problem) {
            throw std::runtime_error(explain(problem, at));
        }
        progress.advance(wanted);
        at += wanted;
    }
}

// A pipe cannot seek, and a killed writer leaves no index, so all that precedes the range is decoded and
// dropped.
void skip_to_range(input& source, restorer& codec, byte_range range, const sink& out, bool show_progress) {
    const std::uint64_t end = range.offset + range.length;
    std::uint64_t at = 0;
    decode(source, codec, show_progress, [&](std::span<const std::byte> piece) {
        const auto index_of = [&](std::uint64_t offset) {
            return static_cast<std::size_t>(std::clamp<std::uint64_t>(offset, at, at + piece.size()) - at);
        };
        out(piece.first(index_of(end)).subspan(index_of(range.offset)));
        at += piece.size();
        return at < end || codec.is_in_gzip();  // whose check is still to come
    });
    require_start_within(range, at);
}

}  // namespace

encoder encoder_for(const options& settings) {
    encoder codec(settings.codec);
    codec.set(encoder_option::huffman_only, settings.huffman_only ? 1 : 0);
    codec.set(encoder_option::no_lines, settings.no_lines ? 1 : 0);
    codec.set(encoder_option::compat, settings.compat);
    codec.set(encoder_option::record_size, settings.record_size);
    codec.set(encoder_option::row_size, settings.row_size);
    codec.set(encoder_option::rsyncable, settings.rsyncable ? 1 : 0);
    codec.set_dictionary(settings.shared);
    return codec;
}

restorer restorer_for(const options& settings, bool reads_gzip, detail::other_data other) {
    decoder frames({.threads = settings.codec.threads});
    frames.set_dictionary(settings.shared);
    return {std::move(frames), reads_gzip ? make_gzip_decoder() : nullptr, other};
}

std::vector<std::byte> read_up_to(input& source, std::size_t limit) {
    std::vector<std::byte> bytes;
    std::size_t size = 0;
    for (std::size_t count = 1; count != 0 && size < limit; size += count) {
        if (size == bytes.size()) bytes.resize(std::min(limit, std::max(2 * size, min_block_size)));
        count = source.read(std::span(bytes).subspan(size));
    }
    bytes.resize(size);
    bytes.shrink_to_fit();
    return bytes;
}

void compress_input(input& source, encoder& codec, const sink& out, bool show_progress, const sink& inspect) {
    progress_bar progress(show_progress, source.size());
    block_deadline deadline(source.flush_timeout());
    codec.reset();
    for (;;) {
        deliver_before_waiting(source, codec, deadline, out);
        const std::span<std::byte> space = codec.prepare();
        if (!space.empty()) {
            const std::size_t size = feed(codec, space, source, out, inspect);
            if (size == 0) break;
            deadline.data_arrived();
            if (size == space.size()) deadline.block_ended();
            progress.advance(size);
        }
        drain(codec, out);
    }
    codec.finish();
    drain(codec, out);
}

void recompress_input(input& source, restorer& old_form, encoder& codec, const sink& out,
                      bool show_progress) {
    codec.reset();
    const sink encode = [&](std::span<const std::byte> original) { write_through(codec, original, out); };
    decompress_input(source, old_form, encode, show_progress);
    codec.finish();
    drain(codec, out);
}

void with_verification(const dictionary& shared, const sink& out,
                       const std::function<void(const sink&)>& compress) {
    decoder verifier;
    verifier.set_dictionary(shared);
    const sink write_and_decode = [&](std::span<const std::byte> data) {
        out(data);
        write_through(verifier, data, discard);
    };
    try {
        compress(write_and_decode);
        verifier.finish();
        drain(verifier, discard);
    } catch (const error& problem) {
        throw std::runtime_error(std::string("kept, as its output would not restore: ") + problem.what());
    }
}

void decompress_input(input& source, restorer& codec, const sink& out, bool show_progress) {
    decode(source, codec, show_progress, [&](std::span<const std::byte> piece) {
        out(piece);
        return true;
    });
}

void extract_range(input& source, restorer& codec, const dictionary& shared, byte_range range,
                   const sink& out, bool show_progress) {
    if (auto reader = try_open_seekable(source)) {
        reader->set_dictionary(shared);
        seek_to_range(*reader, range, out, show_progress);
    } else {
        skip_to_range(source, codec, range, out, show_progress);
    }
}

seekable_reader open_seekable(const input& source) {
    return {[&source](std::uint64_t offset, std::span<std::byte> out) { source.read_at(offset, out); },
            source.size().value()};
}

std::optional<seekable_reader> try_open_seekable(const input& source) {
    if (!source.size()) return std::nullopt;
    try {
        return open_seekable(source);
    } catch (const error&) {
        return std::nullopt;
    }
}

}  // namespace hufflow::command
