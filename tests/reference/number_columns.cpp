// "Columns of numbers" of docs/format.md.
#include "number_columns.hpp"

#include <algorithm>

#include "floats.hpp"

namespace hufflow::reference {

number_column number_column_reader::root(std::uint64_t n) {
    if (n == 0) return {};
    pools_.charge(n);
    const std::uint64_t first = pools_.script_byte();
    const bool is_kept = bits(first, 7, 7) == 1;
    number_column x = after_step(bits(first, 0, 6), n, 1);
    if (is_kept) pools_.charge(n);
    roots_.push_back(is_kept ? x : number_column());
    return x;
}

number_column number_column_reader::root_below(std::uint64_t n, std::uint64_t limit, const char* rule) {
    number_column x = root(n);
    for (const std::uint64_t each : x) require(each < limit, rule);
    return x;
}

number_column number_column_reader::part(std::size_t n, std::size_t parent_depth) {
    if (n == 0) return {};
    require(parent_depth + 1 <= 12, "a column's depth exceeds 12");
    pools_.charge(n);
    return after_step(pools_.script_byte(), n, parent_depth + 1);
}

number_column number_column_reader::after_step(std::uint64_t step, std::size_t n, std::size_t depth) {
    require(step <= 8, "the column's step", fault::unsupported);
    outline_.steps.insert(step);
    if (step == 0) return number_column(n, pools_.script_signed_varint());
    if (step == 1) return tokens(n);
    if (step == 2) return deltas(n, depth);
    if (step == 3) return from_dictionary(n, depth);
    if (step == 4 || step == 5) return sparse_or_runs(step == 5, n, depth);
    if (step == 6) return floats(n, depth);
    if (step == 7) return sum(n, depth);
    return earlier(n);
}

number_column number_column_reader::tokens(std::size_t n) {
    const std::uint64_t form = pools_.script_byte();
    require(bits(form, 5, 7) == 0, "the tokens' reserved bits", fault::unsupported);
    const std::uint64_t p = bits(form, 0, 2);
    const bool is_signed = bits(form, 3, 3) == 1;
    const std::uint64_t base = pools_.script_signed_varint();
    const std::uint64_t factor = bits(form, 4, 4) == 1 ? pools_.script_varint() : 1;
    const std::uint64_t where = pools_.script_byte();

    number_column x;
    for (const std::byte token : pools_.tokens(where, n)) {
        const auto t = std::to_integer<std::uint64_t>(token);
        const std::uint64_t e = std::max<std::uint64_t>(t >> p, 1) - 1;
        require(e + p <= 63, "a token stands for over 64 bits");
        const std::uint64_t r = ((t - (e << p)) << e) + pools_.extra_bits(e);
        x.push_back(base + factor * (is_signed ? stands_for(r) : r));
    }
    return x;
}

number_column number_column_reader::deltas(std::size_t n, std::size_t depth) {
    number_column x = {pools_.script_signed_varint()};
    for (const std::uint64_t d : part(n - 1, depth)) x.push_back(x.back() + d);
    return x;
}

number_column number_column_reader::from_dictionary(std::size_t n, std::size_t depth) {
    const std::uint64_t k = pools_.script_varint();
    require(k <= n, "a dictionary exceeds its column");
    const number_column e = part(k, depth);
    number_column x;
    for (const std::uint64_t j : part(n, depth)) {
        require(j < k, "an index exceeds its dictionary");
        x.push_back(e[j]);
    }
    return x;
}

number_column number_column_reader::sparse_or_runs(bool is_runs, std::size_t n, std::size_t depth) {
    const std::uint64_t c = pools_.script_signed_varint();
    const std::uint64_t k = pools_.script_varint();
    require(k <= n, "a column has more positions than numbers");
    const number_column g = part(k, depth);
    const number_column e = part(k, depth);

    // Before each turn, `x` reaches up to the position before.
    number_column x;
    std::uint64_t between = c;
    for (std::size_t j = 0; j < k; ++j) {
        require(g[j] < n - x.size(), "a position lies beyond its column");
        x.resize(x.size() + g[j], between);
        x.push_back(e[j]);
        if (is_runs) between = e[j];
    }
    x.resize(n, between);
    return x;
}

number_column number_column_reader::floats(std::size_t n, std::size_t depth) {
    const float_maker maker(pools_.script_byte());
    number_column x;
    for (const std::uint64_t w : part(n, depth)) x.push_back(maker.bits_for(w));
    return x;
}

number_column number_column_reader::sum(std::size_t n, std::size_t depth) {
    number_column a = part(n, depth);
    const number_column b = part(n, depth);
    for (std::size_t i = 0; i < n; ++i) a[i] += b[i];
    return a;
}

number_column number_column_reader::earlier(std::size_t n) {
    const std::uint64_t b = pools_.script_varint();
    require(b >= 1 && b <= roots_.size(), "the earlier root does not exist");
    const number_column& x = roots_[roots_.size() - b];
    require(!x.empty(), "the earlier root was not kept");
    require(x.size() == n, "the earlier root has another count");
    return x;
}

}  // namespace hufflow::reference
