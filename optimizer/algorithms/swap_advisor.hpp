#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "optimizer/execution/serialiser.hpp"
#include "optimizer/search/neighbourhood.hpp"

namespace lotflow {

/// Swaps of two items that were evaluated, and what each did to the objectives.
struct SwapLog {
    struct Swap {
        std::uint32_t early_item = 0;
        std::uint32_t late_item = 0;
        std::uint32_t early_place = 0;
        std::uint32_t late_place = 0;
        std::uint32_t did_help = 0;
    };

    std::vector<Swap> swaps;
    /// One row for each swap.
    std::vector<double> changes;

    void transfer(Serialiser& state) { state(swaps, changes); }
};

/// Suggests moves from what earlier swaps did, and so spares evaluations. Threads may ask it at the same time.
///
/// It learns, for each item and objective, what it costs to stand late and to stand far from the middle. It also
/// recalls the latest swaps that helped, since neighbours on a front share most of their order.
class SwapAdvisor {
public:
    SwapAdvisor(std::size_t items, std::size_t objectives);

    /// A move that is likelier than a random one to lower the sum under these weights.
    [[nodiscard]] Move suggest(const Neighbourhood& order, std::span<const double> weights, RandomStream& random) const;
    void learn(const SwapLog& log);
    void transfer(Serialiser& state) { state(effects_, helpers_, helpers_seen_); }

private:
    /// Where a place is, or how an objective answers to that.
    struct Features {
        double lateness = 0;
        double off_centre = 0;

        [[nodiscard]] Features operator-(Features other) const {
            return {lateness - other.lateness, off_centre - other.off_centre};
        }
        [[nodiscard]] double dot(Features other) const {
            return lateness * other.lateness + off_centre * other.off_centre;
        }
        void transfer(Serialiser& state) { state(lateness, off_centre); }
    };

    [[nodiscard]] Features features_of(std::size_t place) const;
    [[nodiscard]] double expected_change(const Neighbourhood& order, const Move& swap,
                                         std::span<const double> weights) const;
    [[nodiscard]] std::optional<Move> recall(const Neighbourhood& order, std::span<const double> weights,
                                             RandomStream& random) const;
    void fit(const SwapLog::Swap& swap, std::span<const double> change);
    void remember(const SwapLog::Swap& swap, std::span<const double> change);

    std::size_t objectives_;
    double place_width_;
    /// A row of objectives for each item.
    std::vector<Features> effects_;
    /// A ring of the latest swaps that helped.
    SwapLog helpers_;
    std::uint64_t helpers_seen_ = 0;
};

}  // namespace lotflow
