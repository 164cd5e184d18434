#include "pieces/parser.hpp"

#include "pieces/match_finder.hpp"

#include <hufflow/params.hpp>

#include <limits>

namespace hufflow::pieces {
namespace {

/// A dictionary was indexed in full beforehand, so with one, less effort finds as much.
constexpr search_effort quick_search{.nice_length = 12, .nice_gap = 6, .lookahead = 2, .indexed = 0};
constexpr search_effort usual_search{.nice_length = 24, .nice_gap = 2, .lookahead = 3, .indexed = 4};
constexpr search_effort thorough_search{.nice_length = 128, .nice_gap = 2, .lookahead = 8, .indexed = 16};

constexpr search_effort effort_at(int level, bool has_content) noexcept {
    if (level > default_level + 1) return thorough_search;
    return has_content && level <= default_level ? quick_search : usual_search;
}

template <class Finder>
parsed_piece collect(Finder finder, const history& known, std::uint8_t* literals,
                     sequence* sequences) noexcept {
    const std::uint8_t* const bytes = known.data();
    std::uint8_t* next_literal = literals;
    const auto add_literals = [&](std::uint32_t end) {
        const std::uint32_t run = end - finder.anchor();
        copy_in_strides<copy_step>(next_literal, bytes + finder.anchor(), run);
        next_literal += run;
        return run;
    };
    std::size_t count = 0;
    for (;;) {
        const match found = finder.next();
        if (found.length == 0) break;
        const std::uint32_t run = add_literals(found.start);
        const std::uint32_t token = finder.take(found) << run_field_bits | std::min(run, long_run);
        sequences[count++] = {run, found.length, found.offset, token};
    }
    add_literals(static_cast<std::uint32_t>(known.size()));
    if (count != 0) sequences[count - 1].length = rest_of_matches;
    return {{literals, next_literal}, {sequences, count}, finder.recent()};
}

}  // namespace

void parser::start(const prepared_dictionary& shared) {
    dictionary_ = &shared;
    origin_ += static_cast<std::uint32_t>(known_.size());
    known_.clear();
    if (slots_.empty() || origin_ > std::numeric_limits<std::uint32_t>::max() / 2) {
        slots_.assign(history_slots, 0);
        origin_ = 1;
    }
}

parsed_piece parser::parse(byte_span piece, recent_offsets recent, int level) {
    const std::size_t room = room_for(piece.size());
    auto* const literals = reinterpret_cast<std::uint8_t*>(literals_.reserve(room + copy_step).data());
    auto* const sequences =
        reinterpret_cast<sequence*>(sequences_.reserve(room / min_match * sizeof(sequence)).data());
    const auto start = static_cast<std::uint32_t>(known_.size());
    known_.append(piece);
    const auto parse_with = [&]<bool HasContent>(std::bool_constant<HasContent>) {
        return collect(match_finder<HasContent>(known_, start, *dictionary_, slots_.data(), origin_, recent,
                                                effort_at(level, HasContent)),
                       known_, literals, sequences);
    };
    return dictionary_->content.size() != 0 ? parse_with(std::true_type()) : parse_with(std::false_type());
}

}  // namespace hufflow::pieces
