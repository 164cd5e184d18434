#include "block/agreement.hpp"

#include "block/block.hpp"
#include "support/guarded_buffer.hpp"

#include <hufflow/hufflow.hpp>

#include <algorithm>
#include <cstring>

namespace hufflow::test {
namespace {

using reference::view;

bool same(view a, view b) {
    return a.size() == b.size() && (a.empty() || std::memcmp(a.data(), b.data(), a.size()) == 0);
}

template <class Run>
void on_every_kernel(Run run) {
    static const auto names = available_kernels();
    const std::string_view before = kernel_name();
    for (const std::string_view name : names) {
        use_kernel(name);
        run();
    }
    use_kernel(before);
}

template <class Decode>
verdict second_opinion(Decode decode) {
    constexpr std::array codes = {errc::not_hufflow, errc::unsupported, errc::truncated, errc::corrupt,
                                  errc::wrong_dictionary};
    verdict result;
    try {
        decode(result);
    } catch (const reference::failure& failure) {
        result.error = codes.at(static_cast<std::size_t>(failure.kind));
        result.broken_rule = failure.what();
    }
    return result;
}

/// Of the payload in which the second decoder stopped, or 0 if that was in none.
std::size_t failed_transform(const std::vector<reference::block_outline>& outlines) {
    if (outlines.empty()) return 0;
    const reference::block_outline& last = outlines.back();
    if (!last.pieces.empty()) return failed_transform(last.pieces);
    if (!last.segments.empty()) return failed_transform(last.segments);
    return last.is_restored ? 0 : last.transform;
}

/// A long message cannot tell the two apart.
bool is_damage(errc reason) {
    return reason == errc::corrupt || reason == errc::wrong_dictionary;
}

/// A payload with faults of both kinds may give either error, whichever its decoder meets first.
bool may_be_met_first(const error& failure, const verdict& expected) {
    // The two check a script in their own orders. The tests of lines hold both to the error of each lone
    // fault.
    const std::size_t transform = failed_transform(expected.blocks);
    if (transform == 4 || transform == 5)
        return is_damage(failure.reason()) || failure.reason() == errc::unsupported;

    // The library reads on after these, as far as a later section's header.
    constexpr std::array<std::string_view, 3> found_later = {"a stream runs out", "too many sections",
                                                             "the sequences exceed the block"};
    if (std::ranges::count(found_later, expected.broken_rule) != 0) {
        const std::string_view what = failure.what();
        return what.ends_with("a section is of an unknown kind") ||
               what.ends_with("a section names an unknown table");
    }

    // It checks matches and records plane by plane, and so may stop before a later field.
    const bool has_checked_planes = transform >= 2;
    const bool is_later_field = expected.broken_rule == "the count of lanes" ||
                                expected.broken_rule == "the section's kind" ||
                                expected.broken_rule == "the standard table's number";
    return has_checked_planes && is_later_field && is_damage(failure.reason());
}

/// Returns whether `decode` succeeded, and otherwise notes its complaint.
template <class Decode>
bool ends_like(verdict& expected, Decode decode) {
    try {
        decode();
    } catch (const error& failure) {
        expected.complaint = failure.what();
        if (failure.reason() == expected.error || may_be_met_first(failure, expected)) return false;
        throw std::logic_error(std::string(kernel_name()) + ": " + failure.what() +
                               "; the second decoder: " + (expected.error ? expected.broken_rule : "valid"));
    }
    if (expected.error)
        throw std::logic_error(std::string(kernel_name()) + " misses: " + expected.broken_rule);
    return true;
}

/// Mapping memory is slow, so each user keeps its own pages, and takes bytes from either end of them.
class fenced_memory {
public:
    std::span<std::byte> take(std::size_t size, guarded_buffer::edge edge = guarded_buffer::edge::end) {
        if (!pages_ || size > pages_->size()) pages_.emplace((size / max_block_size + 1) * max_block_size);
        return edge == guarded_buffer::edge::end ? pages_->span().last(size) : pages_->span().first(size);
    }

    view copy(view contents, guarded_buffer::edge edge = guarded_buffer::edge::end) {
        const std::span<std::byte> place = take(contents.size(), edge);
        std::ranges::copy(contents, place.begin());
        return place;
    }

    /// Overwritten, so that no decoder passes on the work of the one before.
    std::span<std::byte> blank(std::size_t size, guarded_buffer::edge edge = guarded_buffer::edge::end) {
        const std::span<std::byte> place = take(size, edge);
        std::memset(place.data(), 0xA5, size);
        return place;
    }

private:
    std::optional<guarded_buffer> pages_;
};

fenced_memory input_memory;
fenced_memory output_memory;

void decode_as_stream(view input, const dictionary& shared, bytes& content) {
    decoder stream;
    stream.set_dictionary(shared);
    const auto drain = [&] {
        for (view out = stream.output(); !out.empty(); out = stream.output()) {
            content.insert(content.end(), out.begin(), out.end());
            stream.consume(out.size());
        }
    };
    for (; !input.empty(); drain()) input = input.subspan(stream.write(input));
    stream.finish();
    drain();
}

// Backwards, in pieces that cross the blocks' ends.
void read_at_random(view input, const dictionary& shared, const verdict& expected) {
    seekable_reader reader(input);
    reader.set_dictionary(shared);
    insist(reader.contents().original_size == expected.content.size() &&
               reader.contents().frames == expected.frames &&
               reader.contents().blocks == expected.blocks.size(),
           "random access finds the same frames and blocks");
    const std::span<std::byte> out = output_memory.blank(expected.content.size());
    for (std::size_t end = out.size(); end != 0;) {
        const std::size_t size = std::min(end, out.size() / 5 + 1);
        end -= size;
        insist(reader.read(end, out.subspan(end, size)) == size, "a read within the content is whole");
    }
    insist(same(out, expected.content), "random access gives the same content");
}

}  // namespace

void insist(bool holds, const char* claim) {
    if (!holds) throw std::logic_error(std::string(kernel_name()) + ": it is not so that " + claim);
}

std::optional<reference::dictionary> second_reading(const dictionary& shared) {
    if (!shared) return std::nullopt;
    return reference::read_dictionary(shared.bytes());
}

verdict judge_payload(view payload, std::size_t original_size) {
    verdict expected = second_opinion([&](verdict& result) {
        result.content = reference::decode_payload(payload, original_size, result.blocks.emplace_back());
    });
    on_every_kernel([&] {
        for (const auto edge : {guarded_buffer::edge::end, guarded_buffer::edge::start}) {
            const view in = input_memory.copy(payload, edge);
            const std::span<std::byte> out = output_memory.blank(original_size, edge);
            if (!ends_like(expected, [&] { block::decoder().decode(block::form::coded, in, 0, 0, out); }))
                break;
            insist(same(out, expected.content), "the payload gives the same block");
        }
    });
    return expected;
}

verdict judge_input(view input, const dictionary& shared) {
    verdict expected =
        second_opinion([&](verdict& result) { reference::decode(input, result, second_reading(shared)); });
    const view in = input_memory.copy(input);
    on_every_kernel([&] {
        bytes streamed;
        ends_like(expected, [&] { decode_as_stream(in, shared, streamed); });
        insist(same(streamed, expected.content), "a stream gives the good blocks, and no more");

        // A bad block needs room too, or the error would be that there is none.
        std::span<std::byte> out = expected.error ? output_memory.take(streamed.size() + max_block_size)
                                                  : output_memory.blank(streamed.size());
        if (!ends_like(expected, [&] { out = out.first(decompress(in, out, {}, shared)); })) return;
        insist(same(out, expected.content), "one call gives the same content");
        read_at_random(in, shared, expected);
    });
    return expected;
}

verdict judge_message(view message, const dictionary& shared) {
    verdict expected = second_opinion([&](verdict& result) {
        result.content =
            reference::decode_message(message, second_reading(shared), result.blocks.emplace_back());
    });
    on_every_kernel([&] {
        for (const auto edge : {guarded_buffer::edge::end, guarded_buffer::edge::start}) {
            const view in = input_memory.copy(message, edge);
            std::span<std::byte> out = output_memory.blank(expected.blocks.at(0).original_size, edge);
            if (!ends_like(expected, [&] { out = out.first(decompress_message(in, out, shared)); })) break;
            insist(same(out, expected.content), "the message gives the same content");
        }
    });
    return expected;
}

judged_dictionary judge_dictionary(view file) {
    std::uint64_t id = 0;
    judged_dictionary found{second_opinion([&](verdict&) { id = reference::read_dictionary(file).id; }), {}};
    if (ends_like(found, [&] { found.loaded = dictionary(input_memory.copy(file)); }))
        insist(found.loaded.id() == id, "the dictionary has the same id");
    return found;
}

round_trip judge_round_trip(view original, const params& settings) {
    bytes first;
    on_every_kernel([&] {
        for (const auto edge : {guarded_buffer::edge::end, guarded_buffer::edge::start}) {
            const std::span<std::byte> out =
                output_memory.blank(compress_bound(original.size(), settings), edge);
            const view frame = out.first(compress(input_memory.copy(original, edge), out, settings));
            if (first.empty()) first.assign(frame.begin(), frame.end());
            insist(same(frame, first), "all kernels write the same frame");
        }
    });
    verdict found = judge_input(first);
    if (found.error) throw std::logic_error("the encoder breaks a rule: " + found.broken_rule);
    insist(same(found.content, original), "the frame holds the original");
    return {std::move(found), std::move(first)};
}

}  // namespace hufflow::test
