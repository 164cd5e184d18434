#include "lines/scripts.hpp"

#include "kernels/numbers/loops.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace hufflow::test {
namespace {

using number = std::uint64_t;
using column = std::vector<number>;
using strings = std::vector<std::string>;

void put_varint(std::string& out, number value) {
    for (; value >= 0x80; value >>= 7) out += static_cast<char>(value | 0x80);
    out += static_cast<char>(value);
}

number folded(number value) {
    return value >> 63 != 0 ? 2 * ~value + 1 : 2 * value;
}

unsigned bits_in(number value) {
    return 64 - static_cast<unsigned>(std::countl_zero(value));
}

/// Writes given numbers by steps that are chosen at random, and makes up strings of each kind.
class script_writer {
public:
    explicit script_writer(choices& choose) : choose_(choose) {}

    [[nodiscard]] bytes payload(const std::string& header) const {
        return payload_of_pools(header, {pools_.begin(), pools_.end()}, own_planes_);
    }

    /// Whether the columns are within the budget of a block of that size.
    [[nodiscard]] bool fits(std::size_t block_size) const {
        std::size_t size = 0;
        for (const std::string& pool : pools_) size += pool.size();
        return std::max(size, spent_) <= 2 * block_size + 4096;
    }

    /// Of any length up to `most_bits`, and of either sign if that is 64.
    column some_numbers(std::size_t count, unsigned most_bits) {
        const auto bits = static_cast<unsigned>(choose_.below(most_bits + 1));
        const bool is_signed = most_bits == 64 && choose_.one_in(2);
        choices bulk = choose_.fork();
        column values(count);
        for (std::size_t i = 0; i < count; ++i) {
            for (int part = 0; part < 4; ++part) values[i] = values[i] << 16 | bulk.below(1 << 16);
            const auto kept = static_cast<unsigned>(bulk.one_in(3) ? bulk.below(bits + 1) : bits);
            values[i] = kept == 0 ? 0 : values[i] >> (64 - kept);
            if (bulk.one_in(16) && bits == 64) values[i] = number{1} << 63;
            if (is_signed && bulk.one_in(2)) values[i] = 0 - values[i];
            if (i != 0 && bulk.one_in(4)) values[i] = values[i - 1];
        }
        return values;
    }

    void root(const column& values) {
        if (values.empty()) return;
        const std::size_t start = pools_[0].size();
        numbers(values, 1);
        const bool is_kept = choose_.one_in(2);
        if (is_kept) pools_[0][start] = static_cast<char>(pools_[0][start] | 0x80);
        spent_ += is_kept ? values.size() : 0;
        roots_.push_back(is_kept ? values : column());
    }

    strings templates(std::size_t count, unsigned nesting) {
        const std::size_t kinds = 1 + choose_.below(std::min<std::size_t>(count, 4));
        const column selectors = numbers_below(count, kinds);
        const column hole_counts = numbers_below(kinds, 4);
        column first_holes = {0};
        for (const number each : hole_counts) first_holes.push_back(first_holes.back() + each);
        const auto holes = static_cast<std::size_t>(first_holes.back());
        const std::size_t column_count = holes == 0 ? 0 : 1 + choose_.below(holes);
        const column hole_columns = numbers_below(holes, column_count);
        varint(kinds);
        root(selectors);
        root(hole_counts);
        varint(column_count);
        root(hole_columns);
        const strings literals = plain(holes + kinds);
        spent_ += count + holes + kinds;

        const auto for_each_hole = [&](number selector, auto visit) {
            const auto kind = static_cast<std::size_t>(selector);
            for (auto hole = static_cast<std::size_t>(first_holes[kind]); hole < first_holes[kind + 1];
                 ++hole)
                visit(static_cast<std::size_t>(hole_columns[hole]), literals[hole + kind + 1]);
        };
        std::vector<std::size_t> uses(column_count);
        for (const number selector : selectors)
            for_each_hole(selector, [&](std::size_t its, const std::string&) { ++uses[its]; });
        std::vector<strings> columns(column_count);
        for (std::size_t i = 0; i < column_count; ++i)
            columns[i] = some_strings(std::exchange(uses[i], 0), nesting + 1);
        strings lines;
        for (const number selector : selectors) {
            lines.push_back(literals[static_cast<std::size_t>(
                first_holes[static_cast<std::size_t>(selector)] + selector)]);
            for_each_hole(selector, [&](std::size_t its, const std::string& after) {
                lines.back() += columns[its][uses[its]++] + after;
            });
        }
        return lines;
    }

private:
    void byte(number value) { pools_[0] += static_cast<char>(value); }
    void varint(number value) { put_varint(pools_[0], value); }

    column numbers_below(std::size_t count, std::size_t limit) {
        choices bulk = choose_.fork();
        column values(count);
        for (number& value : values) value = bulk.below(limit);
        return values;
    }

    void numbers(const column& values, unsigned depth) {
        spent_ += values.size();
        if (values.empty()) return;
        if (std::ranges::count(values, values[0]) == std::ssize(values) && !choose_.one_in(4)) {
            byte(0);
            return varint(folded(values[0]));
        }
        const std::size_t step = choose_.below(depth < 4 ? 10 : 1);
        if (step == 2) return deltas(values, depth);
        if (step == 3) return dictionary(values, depth);
        if (step == 4 || step == 5) return exceptions(values, step == 5, depth);
        if (step == 7) return sum(values, depth);
        tokens(values);
    }

    void tokens(const column& values) {
        const bool is_signed = choose_.one_in(2);
        const number base = choose_.one_in(2) ? values[choose_.below(values.size())] : 0;
        const bool is_negated = choose_.one_in(4);
        column residuals;
        for (const number value : values) {
            const number steps = is_negated ? base - value : value - base;
            residuals.push_back(is_signed ? folded(steps) : steps);
        }
        auto precision = static_cast<unsigned>(choose_.below(8));
        const auto extra_of = [&](number residual) {
            return std::max(bits_in(residual), precision + 1) - precision - 1;
        };
        const auto token_of = [&](number residual) {
            return (extra_of(residual) << precision) + (residual >> extra_of(residual));
        };
        while (token_of(std::ranges::max(residuals)) > 255) --precision;

        const std::size_t pool = choose_.one_in(2) ? 0 : 3 + choose_.below(2);
        byte(1);
        byte(precision + (is_signed ? 8U : 0U) + (is_negated ? 16U : 0U));
        varint(folded(base));
        if (is_negated) varint(~number{0});
        byte(pool);
        std::string& out = pool == 0 ? own_planes_.emplace_back() : pools_.at(pool);
        for (const number residual : residuals) {
            out += static_cast<char>(token_of(residual));
            for (unsigned i = 0; i < extra_of(residual); ++i, ++extra_bits_) {
                if (extra_bits_ % 8 == 0) pools_[1] += '\0';
                pools_[1].back() = static_cast<char>(pools_[1].back() | static_cast<int>(residual >> i & 1)
                                                                            << extra_bits_ % 8);
            }
        }
    }

    void deltas(const column& values, unsigned depth) {
        column steps;
        for (std::size_t i = 1; i < values.size(); ++i) steps.push_back(values[i] - values[i - 1]);
        byte(2);
        varint(folded(values[0]));
        numbers(steps, depth + 1);
    }

    void dictionary(const column& values, unsigned depth) {
        column entries;
        column indexes;
        for (const number value : values) {
            indexes.push_back(static_cast<number>(std::ranges::find(entries, value) - entries.begin()));
            if (indexes.back() == entries.size()) entries.push_back(value);
        }
        byte(3);
        varint(entries.size());
        numbers(entries, depth + 1);
        numbers(indexes, depth + 1);
    }

    void exceptions(const column& values, bool is_runs, unsigned depth) {
        number usual = values[choose_.below(values.size())];
        byte(is_runs ? 5 : 4);
        varint(folded(usual));
        column gaps;
        column listed;
        for (std::size_t i = 0, next = 0; i < values.size(); ++i) {
            if (values[i] == usual) continue;
            gaps.push_back(i - std::exchange(next, i + 1));
            listed.push_back(values[i]);
            if (is_runs) usual = values[i];
        }
        varint(gaps.size());
        numbers(gaps, depth + 1);
        numbers(listed, depth + 1);
    }

    // The first term is an earlier root if one will do, and otherwise floats.
    void sum(column values, unsigned depth) {
        byte(7);
        spent_ += values.size();
        const auto earlier = std::ranges::find(roots_, values.size(), &column::size);
        column term = earlier != roots_.end() ? *earlier : some_numbers(values.size(), 64);
        if (earlier != roots_.end()) {
            byte(8);
            varint(static_cast<number>(roots_.end() - earlier));
        } else {
            const kernels::numbers::decimal_form form{static_cast<unsigned>(choose_.below(23)),
                                                      choose_.one_in(2)};
            byte(6);
            byte(form.digits + (form.is_single ? 128 : 0));
            numbers(term, depth + 2);
            kernels::numbers::scalar_loops.to_floats(term.data(), term.size(), form, term.data());
        }
        for (std::size_t i = 0; i < values.size(); ++i) values[i] -= term[i];
        numbers(values, depth + 1);
    }

    strings plain(std::size_t count, std::size_t longest = 70) {
        choices bulk = choose_.fork();
        strings values(count);
        for (std::string& value : values) {
            value.resize(bulk.below(bulk.one_in(8) ? longest + 1 : 5));
            for (char& each : value) each = static_cast<char>('\n' + 1 + bulk.below(255));
            pools_[2] += value + '\n';
        }
        return values;
    }

    strings some_strings(std::size_t count, unsigned nesting) {
        spent_ += count;
        if (count == 0) return {};
        const std::size_t kind = nesting < 3 ? choose_.below(6) : 2 + choose_.below(2);
        byte(kind);
        if (kind == 1) return string_dictionary(count, nesting);
        if (kind == 2) return decimals(count);
        if (kind == 3) return pictures(count);
        if (kind == 4) return filled(count, nesting);
        return kind == 5 ? merged(count, nesting) : plain(count);
    }

    strings string_dictionary(std::size_t count, unsigned nesting) {
        const std::size_t size = 1 + choose_.below(count);
        varint(size);
        const strings entries = some_strings(size, nesting + 1);
        const column indexes = numbers_below(count, size);
        root(indexes);
        strings values;
        for (const number index : indexes) values.push_back(entries[static_cast<std::size_t>(index)]);
        return values;
    }

    strings decimals(std::size_t count) {
        const std::size_t scale = choose_.below(choose_.one_in(3) ? 21 : 4);
        const bool has_comma = choose_.one_in(2);
        const bool has_leasts = choose_.one_in(2);
        const column leasts =
            has_leasts ? numbers_below(count, scale + 1) : column(count, choose_.below(scale + 1));
        const column wholes = some_numbers(count, 64);
        byte(scale + (has_comma ? 32 : 0) + (has_leasts ? 64 : 0));
        has_leasts ? root(leasts) : varint(leasts[0]);
        root(wholes);
        strings values;
        for (std::size_t i = 0; i < count; ++i) {
            const bool is_negative = wholes[i] >> 63 != 0;
            std::string digits = std::to_string(is_negative ? 0 - wholes[i] : wholes[i]);
            digits.insert(0, scale + 1 - std::min(scale + 1, digits.size()), '0');
            std::string fraction = digits.substr(digits.size() - scale);
            while (fraction.size() > leasts[i] && fraction.back() == '0') fraction.pop_back();
            values.push_back((is_negative ? "-" : "") + digits.substr(0, digits.size() - scale));
            if (!fraction.empty()) values.back() += (has_comma ? ',' : '.') + fraction;
        }
        return values;
    }

    strings pictures(std::size_t count) {
        const std::size_t alphabet = choose_.below(3);
        const std::string_view digits =
            std::array{"0123456789", "0123456789abcdef", "0123456789ABCDEF"}.at(alphabet);
        const std::string text(choose_.below(33), ':');
        pools_[2] += text + '\n';
        number places = 0;
        number limit = 1;
        for (std::size_t i = 0; i < text.size() && std::popcount(places) < (alphabet == 0 ? 19 : 16); ++i) {
            if (choose_.one_in(3)) continue;
            places |= number{1} << i;
            limit *= digits.size();
        }
        column wholes = some_numbers(count, 64);
        strings values(count, text);
        for (std::size_t i = 0; i < count; ++i) {
            number rest = wholes[i] = limit == 0 ? wholes[i] : wholes[i] % limit;
            for (std::size_t at = text.size(); at-- > 0;) {
                if ((places >> at & 1) != 0)
                    values[i][at] = digits[static_cast<std::size_t>(
                        std::exchange(rest, rest / digits.size()) % digits.size())];
            }
        }
        byte(alphabet);
        varint(places);
        root(wholes);
        return values;
    }

    // The size comes first in the script, but is known last.
    strings filled(std::size_t count, unsigned nesting) {
        const std::size_t start = pools_[0].size();
        strings lines = templates(count, nesting);
        std::size_t size = count;
        for (const std::string& line : lines) size += line.size();
        std::string field;
        put_varint(field, size);
        pools_[0].insert(start, field);
        return lines;
    }

    strings merged(std::size_t count, unsigned nesting) {
        const column sides = numbers_below(count, 2);
        root(sides);
        const auto seconds = static_cast<std::size_t>(std::ranges::count(sides, 1U));
        const std::array<strings, 2> parts = {some_strings(count - seconds, nesting + 1),
                                              some_strings(seconds, nesting + 1)};
        std::array<std::size_t, 2> used{};
        strings values;
        for (const number side : sides)
            values.push_back(parts.at(side != 0 ? 1 : 0)[used.at(side != 0 ? 1 : 0)++]);
        return values;
    }

    choices& choose_;
    std::array<std::string, 5> pools_;
    strings own_planes_;
    std::vector<column> roots_;  ///< Empty unless kept.
    std::size_t extra_bits_ = 0;
    std::size_t spent_ = 0;
};

}  // namespace

bytes payload_of_pools(const std::string& header, const strings& pools, const strings& own_planes) {
    std::string out = header + static_cast<char>(pools.size());
    for (const std::string& pool : pools) {
        put_varint(out, pool.size());
        if (!pool.empty()) out += '\0';
    }
    out += '\0';
    for (const strings* planes : {&pools, &own_planes}) {
        for (const std::string& plane : *planes) out += plane.empty() ? "" : '\0' + plane;
    }
    return to_bytes(out);
}

scripted_block random_numbers_payload(choices& choose) {
    for (std::size_t most = 300;; most = most / 2 + 1) {
        script_writer out(choose);
        const std::size_t count = choose.size_up_to(most);
        std::string descriptions;
        strings records(count);
        for (std::size_t fields = 1 + choose.below(4); fields != 0; --fields) {
            const std::size_t description = choose.below(8);
            descriptions += static_cast<char>(description);
            const column values = out.some_numbers(count, 64);
            out.root(values);
            for (std::size_t i = 0, size = std::size_t{1} << description % 4; i < count * size; ++i)
                records[i / size] += static_cast<char>(
                    values[i / size] >> 8 * (description < 4 ? i % size : size - 1 - i % size));
        }
        const std::string head(choose.below(12), 'h');
        const std::string tail(choose.below(records[0].size()), 't');
        std::string content = head;
        for (const std::string& record : records) content += record;
        content += tail;
        std::string header = {'\4', static_cast<char>(records[0].size() - 1), static_cast<char>(head.size())};
        if (out.fits(content.size()))
            return {out.payload(header.append(descriptions).append(head).append(tail)), to_bytes(content)};
    }
}

scripted_block random_lines_payload(choices& choose) {
    for (std::size_t most = 200;; most = most / 2 + 1) {
        script_writer out(choose);
        const std::size_t newlines = choose.size_up_to(most);
        std::string content;
        for (const std::string& line : out.templates(newlines + 1, 0)) content += line + '\n';
        content.pop_back();
        std::string header = "\5";
        put_varint(header, newlines);
        if (out.fits(content.size())) return {out.payload(header), to_bytes(content)};
    }
}

}  // namespace hufflow::test
