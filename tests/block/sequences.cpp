#include "block/sequences.hpp"

#include "support/frame_builder.hpp"

#include <algorithm>

namespace hufflow::test {
namespace {

std::size_t offset_before(const std::vector<sequence>& sequences, std::size_t index, std::size_t age) {
    return age > index ? 1 : sequences[index - age].offset;
}

class plane_writer {
public:
    plane_writer(const parsed_block& block, choices choose) : sequences_(block.sequences), choose_(choose) {
        planes_.count = sequences_.size();
        planes_.of[literal_plane] = block.literals;
        planes_.original_size = block.literals.size();
    }

    match_planes write() {
        std::vector<std::size_t> long_runs;
        std::vector<std::size_t> long_lengths;
        for (std::size_t i = 0; i < sequences_.size(); ++i) {
            const std::size_t run_field = put_amount(sequences_[i].run, 3, extra_run_plane, long_runs);
            const std::size_t length_field =
                put_amount(sequences_[i].length - 3, 15, extra_length_plane, long_lengths);
            put(token_plane, run_field | length_field << 2 | put_offset(i) << 6);
            planes_.original_size += sequences_[i].length;
        }
        for (const auto* values : {&long_runs, &long_lengths}) {
            for (const std::size_t value : *values) {
                for (unsigned place = 0; place < 3; ++place)
                    put(first_long_plane + place, value >> 8 * place);
            }
        }
        return planes_;
    }

private:
    void put(unsigned plane, std::size_t value) {
        planes_.of.at(plane).push_back(static_cast<std::byte>(value));
    }

    /// Returns the token's field.
    std::size_t put_amount(std::size_t amount, std::size_t full, unsigned extras,
                           std::vector<std::size_t>& longs) {
        if (amount >= full) put(extras, std::min<std::size_t>(amount - full, 255));
        if (amount >= full + 255) longs.push_back(amount - full - 255);
        return std::min(amount, full);
    }

    /// Returns the offset's size.
    std::size_t put_offset(std::size_t index) {
        const std::size_t offset = sequences_[index].offset;
        for (std::size_t age = 1; age <= 8; ++age) {
            if (offset_before(sequences_, index, age) != offset || choose_.one_in(8)) continue;
            if (age == 1) return 0;
            put(only_byte_plane, 257 - age);
            return 1;
        }
        if (offset <= 248 && !choose_.one_in(8)) {
            put(only_byte_plane, offset);
            return 1;
        }
        put(low_byte_plane, offset);
        if (offset < 65536 && !choose_.one_in(8)) {
            put(high_of_two_plane, offset >> 8);
            return 2;
        }
        put(middle_of_three_plane, offset >> 8);
        put(high_of_three_plane, offset >> 16);
        return 3;
    }

    const std::vector<sequence>& sequences_;
    choices choose_;
    match_planes planes_;
};

/// Mostly up to `usual`, and sometimes about where an extra byte fills, or anything.
std::size_t random_amount(choices& choose, std::size_t usual, std::size_t limit) {
    if (!choose.one_in(64)) return std::min(choose.below(usual + 1), limit);
    return choose.one_in(4) ? choose.size_up_to(limit + 1) - 1 : std::min(250 + choose.below(30), limit);
}

}  // namespace

bytes parsed_block::expand() const {
    bytes block;
    view unused = literals;
    for (const sequence& next : sequences) {
        append(block, unused.first(next.run));
        unused = unused.subspan(next.run);
        for (std::size_t i = 0; i < next.length; ++i) block.push_back(block.at(block.size() - next.offset));
    }
    append(block, unused);
    return block;
}

bytes match_planes::payload() const {
    payload_builder builder;
    for (const bytes& plane : of) {
        if (!plane.empty()) builder.stored(plane);
    }
    payload_fields fields = builder.finish();
    fields.transform = {std::byte{2}};
    append_varint(fields.transform, count);
    return fields.join();
}

match_planes planes_of(const parsed_block& block, choices choose) {
    return plane_writer(block, choose).write();
}

parsed_block random_sequences(choices& choose, std::size_t size) {
    const std::size_t usual_run = choose.size_up_to(80) - 1;
    const std::size_t usual_length = choose.size_up_to(140) - 1;
    const std::size_t end = choose.one_in(2) ? size : size - choose.below(std::min<std::size_t>(size, 200));
    parsed_block block;
    std::size_t matched = 0;
    for (std::size_t at = 0; at + 4 <= end;) {
        sequence next{};
        next.run = std::max<std::size_t>(random_amount(choose, usual_run, end - at - 3), at == 0 ? 1 : 0);
        at += next.run;
        next.length = 3 + random_amount(choose, usual_length, end - at - 3);
        next.offset = choose.one_in(3)
                          ? offset_before(block.sequences, block.sequences.size(), 1 + choose.below(9))
                          : choose.size_up_to(at);
        at += next.length;
        matched += next.length;
        block.sequences.push_back(next);
    }
    block.literals =
        choose.one_in(2) ? text(size - matched, choose.below(256)) : noise(size - matched, choose.below(256));
    return block;
}

}  // namespace hufflow::test
