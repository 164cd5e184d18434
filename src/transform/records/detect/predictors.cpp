// Prices are quick, and rank the predictors that leave residuals near zero. Counts then check the winner
// against those that need not: no predictor at all, and a simpler one, which may leave a counter's step.
#include "transform/records/detect/predictors.hpp"

namespace hufflow::transforms::records {
namespace {

struct rated {
    predictor how;
    record_sample::cost cost = 0;
    record_sample::cost sparse_gain = 0;
};

class field_trial {
public:
    field_trial(record_sample& sample, const field& part, const field& neighbour)
        : sample_(sample), part_(part), neighbour_(neighbour) {}

    [[nodiscard]] bool is_constant() const { return part_.size == 1 && sample_.is_constant(part_.start); }

    /// The best by price that does without the neighbour.
    [[nodiscard]] rated alone() const {
        if (is_constant()) return {{}, 0};
        const rated along = climb({.order = 1});
        if (!sample_.has_rows()) return along;
        const rated down = climb({.above = true});
        return clearly_less(down.cost, along.cost) ? down : along;
    }

    /// What two fields have in common is often their trend, so their difference may need a lower order.
    [[nodiscard]] rated with_neighbour(const rated& without) const {
        if (without.cost == 0 || neighbour_.size != part_.size || sample_.is_constant(neighbour_.start))
            return without;
        predictor how = without.how;
        how.neighbour = true;
        rated best = priced(how);
        if (best.cost > without.cost + record_sample::bit / 4) return without;
        const auto consider = [&](bool above, unsigned order) {
            if (above == how.above && order == how.order) return;
            if (const rated next = priced({true, above, order}); next.cost < best.cost) best = next;
        };
        if (how.above) consider(false, 1);
        if (sample_.has_rows() && how.order < 2) consider(true, 1 - how.order);
        if (!how.above && how.order > 1) consider(false, how.order - 1);
        if (!how.above) consider(false, 0);
        return clearly_less(best.cost, without.cost) ? best : without;
    }

    /// Makes the final choice, and adds its costs by counts.
    [[nodiscard]] predictor confirm(predictor favourite, record_costs& total) const {
        if (is_constant()) return {};
        rated best = counted(favourite);
        const bool is_delta = favourite.order == 1 && !favourite.above && !favourite.neighbour;
        if (best.cost != 0 && !is_delta) {
            const predictor lower{favourite.neighbour, favourite.above, favourite.order - 1};
            const predictor simpler = favourite.order > 1 ? lower : predictor{.order = 1};
            if (const rated next = counted(simpler); next.cost + record_sample::bit / 4 < best.cost)
                best = next;
        }
        const rated plain = counted({});
        if (!clearly_less(best.cost, plain.cost)) best = plain;
        total.predicted += best.cost;
        total.sparse_gain += best.sparse_gain;
        total.plain += plain.cost;
        return best.how;
    }

private:
    /// By more than sampling noise, and enough to pay for the time.
    static bool clearly_less(record_sample::cost a, record_sample::cost b) {
        return a + a / 128 + record_sample::bit / 32 < b;
    }

    [[nodiscard]] field under(predictor how) const {
        return {part_.start, part_.size, part_.big_endian, how};
    }

    [[nodiscard]] rated priced(predictor how) const {
        const record_sample::cost price = sample_.price(under(how), neighbour_);
        return {how, price + sample_.first_row_extra(under(how), neighbour_, price)};
    }

    [[nodiscard]] rated counted(predictor how) const {
        const auto [sparse, dense] = sample_.count(under(how), neighbour_);
        return {how, sparse + sample_.first_row_extra(under(how), neighbour_, sparse), dense - sparse};
    }

    /// Raises the order for as long as that helps.
    [[nodiscard]] rated climb(predictor how) const {
        rated best = priced(how);
        while (best.cost != 0 && how.order++ < kernels::records::max_order) {
            const rated next = priced(how);
            if (!clearly_less(next.cost, best.cost)) break;
            best = next;
        }
        return best;
    }

    record_sample& sample_;
    field part_;
    field neighbour_;
};

/// Field `i` of a list that goes on into the next record.
field around(const field_list& fields, std::size_t i, unsigned width) {
    if (i < fields.size()) return fields[i];
    field later = fields[i - fields.size()];
    later.start += width;
    return later;
}

}  // namespace

record_sample::cost propose_predictors(record_sample& sample, field_list& fields) {
    const std::size_t count = fields.size();
    const auto trial = [&](std::size_t i) {
        return field_trial(sample, around(fields, i, sample.width()), around(fields, i - 1, sample.width()));
    };

    // The first field of a record has no neighbour, so that should be the one with the least use for it.
    std::array<rated, max_width> best;
    std::size_t first = 0;
    rated first_alone;
    record_sample::cost least_gain = INT32_MAX;
    for (std::size_t i = count; i > 0; --i) {
        const rated alone = trial(i).alone();
        const rated& chosen = best[i % count] = count == 1 ? alone : trial(i).with_neighbour(alone);
        if (alone.cost - chosen.cost >= least_gain) continue;
        least_gain = alone.cost - chosen.cost;
        first = i % count;
        first_alone = alone;
    }
    best[first] = first_alone;

    record_sample::cost total = 0;
    for (std::size_t i = 0; i < count; ++i) {
        fields[i].how = best[i].how;
        total += best[i].cost;
    }
    for (std::size_t i = 0; i < first; ++i) fields[i].start += sample.width();
    std::rotate(fields.begin(), &fields[first], fields.end());
    return total;
}

record_costs confirm_predictors(record_sample& sample, field_list& fields) {
    record_costs total;
    field before;
    for (field& part : fields) {
        part.how = field_trial(sample, part, before).confirm(part.how, total);
        before = part;
    }
    return total;
}

}  // namespace hufflow::transforms::records
