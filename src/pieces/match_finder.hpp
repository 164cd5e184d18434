// Finds a piece's matches, one after another. A short piece is mostly an older line with a few values
// changed, so the finder first looks for where the last match resumes, and turns to its hash tables only if
// that fails.
#pragma once

#include "pieces/compare.hpp"
#include "pieces/dictionary.hpp"

namespace hufflow::pieces {

inline constexpr std::uint32_t min_match = 3;

/// The history's two hash tables have this many bits each. More would only leave the cache.
inline constexpr unsigned history_hash_bits = 14;
inline constexpr std::size_t history_slots = std::size_t{2} << history_hash_bits;

/// Each trades speed for size.
struct search_effort {
    std::uint32_t nice_length;  ///< A resumed match this long is taken without a look at the tables,
    std::uint32_t nice_gap;     ///< if it starts within this many bytes.
    std::uint32_t lookahead;    ///< The positions from a match's start on that may find a better one.
    std::uint32_t indexed;      ///< The bytes at the start of a match that enter the tables.
};

struct match {
    std::uint32_t start = 0;
    std::uint32_t length = 0;  ///< 0 if there is none.
    std::uint32_t offset = 0;
    int gain = 0;  ///< A guess at the bits that it saves.

    [[nodiscard]] std::uint32_t end() const noexcept { return start + length; }
};

/// Positions count from the start of the history. Every read lies within 32 bytes of the history or of the
/// dictionary's content, and so inside their margins.
template <bool HasContent>
class match_finder {
public:
    /// The piece is the history from `start` on. A slot holds `origin` + a position, or less if it is stale.
    match_finder(const history& known, std::uint32_t start, const prepared_dictionary& shared,
                 std::uint32_t* slots, std::uint32_t origin, recent_offsets recent,
                 search_effort effort) noexcept
        : bytes_(known.data()),
          end_(static_cast<std::uint32_t>(known.size())),
          content_(shared.content.data()),
          content_size_(HasContent ? static_cast<std::uint32_t>(shared.content.size()) : 0),
          index_(shared.index),
          slots_(slots),
          origin_(origin),
          effort_(effort),
          anchor_(start),
          recent_(recent) {}

    /// Where the bytes that no match has covered begin.
    [[nodiscard]] std::uint32_t anchor() const noexcept { return anchor_; }
    [[nodiscard]] const recent_offsets& recent() const noexcept { return recent_; }

    [[gnu::always_inline]] match next() noexcept {
        for (std::uint32_t at = anchor_; at + min_match <= end_; at += (at - anchor_) >> skip_strength) {
            match best = resumed(at, recent_.latest, latest_class);
            if (is_nice(best, at)) return best;
            const match other = resumed(at, recent_.earlier, earlier_class);
            if (gain_from(other, at) > gain_from(best, at)) best = other;
            if (is_nice(best, at)) return best;

            const std::uint32_t stop = std::min(end_ - min_match + 1, at + resume_span);
            for (; at < stop && is_worth_a_probe(best, at); ++at) probe(best, at);
            if (best.length != 0) return best;
        }
        return {};
    }

    /// Moves past a match, and returns its offset's class.
    [[gnu::always_inline]] std::uint32_t take(const match& found) noexcept {
        const std::uint32_t indexed_end = found.start + std::min(found.length, effort_.indexed);
        if (effort_.indexed != 0) {
            for (std::uint32_t at = found.start - std::min(found.start - anchor_, resume_span);
                 at < indexed_end; ++at)
                enter(string_hashes(load<std::uint64_t>(bytes_ + at)), at);
        }
        const std::uint32_t offset_class = recent_.class_of(found.offset);
        recent_.note(found.offset, offset_class);
        anchor_ = found.end();
        return offset_class;
    }

private:
    /// The positions at which one comparison can see a match start.
    static constexpr std::uint32_t resume_span = compare_width - min_match + 1;

    /// The search passes over ever more bytes as a run of literals grows: one more for each 2 to this power.
    static constexpr unsigned skip_strength = 5;

    /// No better match is sought beyond this length, which keeps the time linear.
    static constexpr std::uint32_t ample_length = 256;

    // Guesses at costs, in bits.
    static constexpr int literal_cost = 5;
    static constexpr int sequence_cost = 10;

    template <class Word>
    static Word load(const std::uint8_t* at) noexcept {
        return base::load_ordered<Word>(at);
    }

    /// A class's number is about what it adds: its extra bits, and a longer code than the latest offset's.
    static int gain_of(std::uint32_t length, std::uint32_t offset_class) noexcept {
        return static_cast<int>(length) * literal_cost - sequence_cost - static_cast<int>(offset_class) -
               (offset_class != latest_class ? 1 : 0);
    }

    /// Less the literals that come first.
    static int gain_from(const match& found, std::uint32_t at) noexcept {
        const std::uint32_t gap = found.length != 0 ? found.start - at : resume_span;
        return found.gain - static_cast<int>(gap) * literal_cost;
    }

    [[nodiscard]] bool is_nice(const match& found, std::uint32_t at) const noexcept {
        return found.length >= effort_.nice_length && found.start - at <= effort_.nice_gap;
    }

    [[nodiscard]] bool is_worth_a_probe(const match& best, std::uint32_t at) const noexcept {
        return best.length == 0 || at < best.start + (best.length < ample_length ? effort_.lookahead : 0);
    }

    /// The first match at a recent offset that starts within `resume_span`.
    [[nodiscard, gnu::always_inline]] match resumed(std::uint32_t at, std::uint32_t offset,
                                                    std::uint32_t offset_class) const noexcept {
        if (offset > at + content_size_) return {};
        const bool is_in_content = HasContent && offset > at;
        const std::uint8_t* source =
            is_in_content ? content_ + (content_size_ + at - offset) : bytes_ + (at - offset);
        const std::uint32_t limit = is_in_content ? std::min(end_ - at, offset - at) : end_ - at;
        const std::uint32_t equal = equal_bytes(bytes_ + at, source);
        const std::uint32_t starts = equal & equal >> 1 & equal >> 2;
        const auto gap = static_cast<std::uint32_t>(std::countr_zero(starts));
        if (starts == 0 || gap + min_match > limit) return {};
        const std::uint32_t length = common_prefix(bytes_ + at + gap, source + gap, limit - gap);
        return {at + gap, length, offset, gain_of(length, offset_class)};
    }

    [[nodiscard]] std::uint32_t& short_slot(const string_hashes& hashes) const noexcept {
        return slots_[hashes.of_short >> (64 - history_hash_bits)];
    }
    [[nodiscard]] std::uint32_t& long_slot(const string_hashes& hashes) const noexcept {
        return slots_[history_slots / 2 + (hashes.of_long >> (64 - history_hash_bits))];
    }
    void enter(const string_hashes& hashes, std::uint32_t at) noexcept {
        short_slot(hashes) = long_slot(hashes) = origin_ + at;
    }

    /// Looks a position up, in the history and in the dictionary. In each, the long hash's find is preferred.
    [[gnu::always_inline]] void probe(match& best, std::uint32_t at) noexcept {
        const auto wanted = load<std::uint64_t>(bytes_ + at);
        const string_hashes hashes(wanted);
        const std::uint32_t by_short = short_slot(hashes) - origin_;
        const std::uint32_t by_long = long_slot(hashes) - origin_;
        enter(hashes, at);
        // A stale slot is read as this very position, and then refused, so that one branch decides.
        const bool has_long =
            (load<std::uint64_t>(bytes_ + std::min(by_long, at)) == wanted) & (by_long < at);
        const std::uint32_t earlier = has_long ? by_long : std::min(by_short, at);
        if ((load<std::uint32_t>(bytes_ + earlier) == static_cast<std::uint32_t>(wanted)) & (earlier < at)) {
            consider(best, at, at - earlier, bytes_ + earlier, earlier, end_);
        }
        if constexpr (HasContent) {
            const std::uint32_t long_find = index_.by_long(hashes);
            const std::uint32_t short_find = index_.by_short(hashes);
            const std::uint32_t found =
                load<std::uint64_t>(content_ + long_find) == wanted ? long_find : short_find;
            if (load<std::uint32_t>(content_ + found) == static_cast<std::uint32_t>(wanted)) {
                consider(best, at, at + content_size_ - found, content_ + found, found,
                         content_size_ - found);
            }
        }
    }

    /// `before` and `after` count the bytes around `source` that the match may cover.
    [[gnu::always_inline]] void consider(match& best, std::uint32_t at, std::uint32_t offset,
                                         const std::uint8_t* source, std::uint32_t before,
                                         std::uint32_t after) const noexcept {
        if (offset == best.offset) return;
        const std::uint32_t back = common_suffix(bytes_ + at, source, std::min(at - anchor_, before));
        const std::uint32_t length = back + common_prefix(bytes_ + at, source, std::min(end_ - at, after));
        const match rival{at - back, length, offset, gain_of(length, recent_.class_of(offset))};
        // A match that ends before the best one starts does not displace it: that will be found again.
        if (rival.gain > (rival.end() <= best.start ? 0 : best.gain)) best = rival;
    }

    const std::uint8_t* bytes_;
    std::uint32_t end_;
    const std::uint8_t* content_;
    std::uint32_t content_size_;
    const dictionary_index& index_;
    std::uint32_t* slots_;
    std::uint32_t origin_;
    search_effort effort_;
    std::uint32_t anchor_;
    recent_offsets recent_;
};

}  // namespace hufflow::pieces
