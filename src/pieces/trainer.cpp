// The content is a greedy cover of the samples' common strings, after Liao, Petri, Moffat and Wirth's
// "Effective construction of relative Lempel-Ziv dictionaries". Whole samples are taken where they fit, so
// that a message can follow one of them from end to end with repeated offsets.
#include "pieces/trainer.hpp"

#include "base/byte_order.hpp"
#include "pieces/sequence_encoder.hpp"

#include <hufflow/params.hpp>

#include <queue>
#include <utility>

namespace hufflow::pieces {
namespace {

/// A sample is cut into segments if it would take more than this share of the content.
constexpr std::size_t fewest_segments = 2;
constexpr std::size_t max_segment_size = std::size_t{8} << 10;

/// Training reads about this many bytes for each byte of content. More would add time, and little else.
constexpr std::size_t sample_bytes_per_content_byte = 256;
constexpr std::size_t max_sample_bytes = std::size_t{64} << 20;

/// What a string's worth is divided by each time that the content takes it.
constexpr std::uint32_t covered_discount = 4;

/// For each string of `long_hash_bytes`, by its hash, the number of segments that hold it.
class string_census {
public:
    string_census(std::span<const byte_span> segments, std::size_t total_size)
        : bits_(std::clamp(static_cast<unsigned>(std::bit_width(total_size)) + 1, 10U, 23U)),
          slots_(std::size_t{1} << bits_) {
        for (const byte_span segment : segments)
            for_each_distinct(segment, [](slot& each) { ++each.holders; });
    }

    /// How often the segment's strings occur in other segments, for each of its bytes, in fixed point.
    std::uint64_t worth(byte_span segment) {
        std::uint64_t sum = 0;
        for_each_distinct(segment, [&](const slot& each) { sum += std::max(each.holders, 1U) - 1; });
        return (sum << 16) / segment.size();
    }

    /// The content now has the segment's strings, so they add little to another segment. They add
    /// something, since a message is best served by one segment that has all its strings.
    void cover(byte_span segment) {
        for_each_distinct(segment, [](slot& each) { each.holders /= covered_discount; });
    }

private:
    struct slot {
        std::uint32_t holders = 0;
        std::uint32_t last_visit = 0;
    };

    template <class Visit>
    void for_each_distinct(byte_span segment, Visit visit) {
        ++visits_;
        for (std::size_t at = 0; at + long_hash_bytes <= segment.size(); ++at) {
            const string_hashes hashes(base::load_ordered<std::uint64_t>(&segment[at]));
            slot& each = slots_[static_cast<std::size_t>(hashes.of_long >> (64 - bits_))];
            if (std::exchange(each.last_visit, visits_) != visits_) visit(each);
        }
    }

    unsigned bits_;
    std::vector<slot> slots_;
    std::uint32_t visits_ = 0;
};

std::size_t total_size_of(std::span<const byte_span> parts) {
    std::size_t size = 0;
    for (const byte_span part : parts) size += part.size();
    return size;
}

/// Cuts the samples, and keeps an even spread of the segments if they are too many.
std::vector<byte_span> segments_of(std::span<const byte_span> samples, std::size_t content_size) {
    const std::size_t longest = std::min(content_size / fewest_segments, max_segment_size);
    const std::size_t budget = std::min(content_size * sample_bytes_per_content_byte, max_sample_bytes);
    const std::uint64_t total = total_size_of(samples);
    std::vector<byte_span> segments;
    std::uint64_t credit = total;
    for (const byte_span sample : samples) {
        const std::size_t size = (sample.size() - 1) / ((sample.size() - 1) / longest + 1) + 1;
        for (std::size_t at = 0; at < sample.size(); at += size) {
            if (credit >= total) {
                segments.push_back(sample.subspan(at, std::min(size, sample.size() - at)));
                credit -= total;
            }
            credit += std::min<std::uint64_t>(budget, total);
        }
    }
    return segments;
}

/// The best first. A segment's worth only falls as others are taken, so a stale figure is an upper bound.
/// One that is nearly the best will do, or samples that are all alike would each be weighed again for every
/// segment taken.
std::vector<std::size_t> choose(std::span<const byte_span> segments, std::size_t content_size) {
    constexpr std::uint64_t tolerance_parts = 64;
    string_census census(segments, total_size_of(segments));
    std::priority_queue<std::pair<std::uint64_t, std::size_t>> candidates;
    for (std::size_t i = 0; i < segments.size(); ++i) candidates.emplace(census.worth(segments[i]), i);
    std::vector<std::size_t> chosen;
    for (std::size_t size = 0; size < content_size && !candidates.empty();) {
        const std::size_t best = candidates.top().second;
        candidates.pop();
        const std::uint64_t worth = census.worth(segments[best]);
        if (worth == 0) continue;
        if (!candidates.empty() && worth + worth / tolerance_parts < candidates.top().first) {
            candidates.emplace(worth, best);
            continue;
        }
        census.cover(segments[best]);
        chosen.push_back(best);
        size += segments[best].size();
    }
    return chosen;
}

/// The best goes last, where offsets are least and the index keeps its positions. The worst may be cut.
std::vector<std::uint8_t> join(std::span<const byte_span> segments, std::span<const std::size_t> chosen,
                               std::size_t content_size) {
    std::vector<std::uint8_t> content;
    std::for_each(chosen.rbegin(), chosen.rend(), [&](std::size_t each) {
        content.insert(content.end(), segments[each].begin(), segments[each].end());
    });
    content.erase(content.begin(),
                  content.end() - static_cast<std::ptrdiff_t>(std::min(content.size(), content_size)));
    return content;
}

}  // namespace

training_result train(std::span<const byte_span> samples, std::size_t max_content_size) {
    std::vector<byte_span> segments = segments_of(samples, max_content_size);
    const std::vector<std::size_t> chosen = choose(segments, max_content_size);
    training_result result{join(segments, chosen, max_content_size), default_lengths()};

    // A segment that is in the content would be one long match, as no later message will be.
    for (const std::size_t each : chosen) segments[each] = {};
    const auto draft = std::make_unique<prepared_dictionary>(result.content, result.lengths);
    by_alphabet<code::byte_counts> counts{};
    parser cutter;
    for (const byte_span segment : segments) {
        if (segment.empty()) continue;
        cutter.start(*draft);
        count_symbols(cutter.parse(segment, {}, default_level), counts);
    }
    for (std::size_t i = 0; i < alphabet_count; ++i) result.lengths[i] = lengths_for(counts[i]);
    return result;
}

}  // namespace hufflow::pieces
