// How alike a sample's bytes are, by the measures that detection uses. These read only what they measure.
#pragma once

#include "kernels/records/loops.hpp"
#include "kernels/shared/vector_planes.hpp"

namespace hufflow::kernels::records {

template <class Isa>
class likeness {
    using bytes = typename Isa::bytes;
    static constexpr unsigned width = sizeof(bytes);
    using words = typename vector_of<std::uint16_t, width>::type;

public:
    static std::uint32_t price_plane(const std::uint8_t* plane, std::size_t steps) {
        std::uint8_t judged[step];
        for (unsigned i = 0; i < step; ++i) judged[i] = i >= first_judged && i <= last_judged ? 0xFF : 0;
        typename Isa::tally total;
        for (std::size_t at = 0; at < steps * step; at += step) {
            HUFFLOW_UNROLL for (unsigned part = 0; part < step; part += width) {
                total.add(prices(Isa::load(plane + at + part) ^ bias) & Isa::load(judged + part));
            }
        }
        return total.sum();
    }

    static std::uint32_t price_lag(const std::uint8_t* x, const std::uint32_t* positions, std::size_t count,
                                   std::size_t lag, std::size_t second_lag) {
        typename Isa::tally total;
        for (std::size_t i = 0; i < count; ++i) {
            HUFFLOW_UNROLL for (unsigned part = 0; part < step; part += width) {
                const std::uint8_t* const at = x + positions[i] + part;
                bytes difference = Isa::load(at) - Isa::load(at + lag);
                if (second_lag != 0)
                    difference -= Isa::load(at + second_lag) - Isa::load(at + second_lag + lag);
                total.add(prices(difference));
            }
        }
        return total.sum();
    }

    // The distances of a run add up within a byte. Those sums then go to words, the even and the odd lags
    // apart.
    static void sum_distances(const std::uint8_t* x, const std::uint32_t* positions, std::size_t count,
                              std::size_t first_lag, std::uint16_t* sums) {
        for (unsigned part = 0; part < lag_group; part += width) {
            words even{};
            words odd{};
            for (std::size_t i = 0; i < count; ++i) {
                bytes sum{};
                HUFFLOW_UNROLL for (unsigned j = 0; j < run; ++j) {
                    const std::uint8_t* const at = x + positions[i] + j;
                    sum += at_most(max_distance, Isa::magnitude(Isa::load(at + first_lag + part) - *at));
                }
                even += reinterpret_cast<words>(sum) & 0xFF;
                odd += reinterpret_cast<words>(sum) >> 8;
            }
            for (unsigned i = 0; i < width / 2; ++i) {
                sums[part + 2 * i] = even[i];
                sums[part + 2 * i + 1] = odd[i];
            }
        }
    }

    static void scout_lags(const std::uint8_t* x, const std::uint32_t* positions, std::size_t groups,
                           std::uint8_t* least) {
        bytes own[scouts];
        const std::uint8_t* from[scouts];
        for (unsigned i = 0; i < scouts; ++i) {
            from[i] = x + positions[i];
            own[i] = bytes{} + *from[i];
        }
        for (std::size_t group = 0; group < groups; ++group) {
            bytes best = ~bytes{};
            HUFFLOW_UNROLL for (unsigned part = 0; part < lag_group; part += width) {
                bytes sum{};
                HUFFLOW_UNROLL for (unsigned i = 0; i < scouts; ++i) {
                    const bytes others = Isa::load(from[i] + group * lag_group + part);
                    sum = Isa::add_saturating(sum, Isa::magnitude(others - own[i]));
                }
                best = sum < best ? sum : best;
            }
            least[group] = Isa::least(best);
        }
    }

private:
    HUFFLOW_INLINE static bytes at_most(std::uint8_t limit, bytes values) {
        const bytes limits = bytes{} + limit;
        return values < limits ? values : limits;
    }

    HUFFLOW_INLINE static bytes prices(bytes differences) {
        const bytes magnitudes = at_most(127, Isa::magnitude(differences));
        const bytes fine = Isa::look_up(Isa::load_table(fine_prices), at_most(15, magnitudes));
        const bytes coarse = Isa::look_up(Isa::load_table(coarse_prices), magnitudes >> 3);
        return fine > coarse ? fine : coarse;
    }
};

}  // namespace hufflow::kernels::records
