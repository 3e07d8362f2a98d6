#include "model/fab/load/sharing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lotflow {
namespace {

using Levels = Table<MachineId, double>;

/// Pours the lots of a step into its machines like water, the lowest first. `thrift` raises the floor of the slow ones,
/// which makes it the step that most lowers the sum of exp(level / thrift).
void pour(std::vector<Share>& shares, Levels& levels, double thrift) {
    double volume = 0;
    for (const Share& share : shares) {
        volume += share.lots;
        levels[share.machine] -= share.lots * share.rise;
    }
    const auto floor_of = [&](const Share& share) { return levels[share.machine] + thrift * std::log(share.rise); };
    std::ranges::stable_sort(shares, {}, floor_of);
    double width = 0;
    double surface = std::numeric_limits<double>::infinity();
    for (const Share& share : shares) {
        if (floor_of(share) >= surface) break;
        volume += floor_of(share) / share.rise;
        width += 1 / share.rise;
        surface = volume / width;
    }
    for (Share& share : shares) {
        share.lots = std::max(surface - floor_of(share), 0.0) / share.rise;
        levels[share.machine] += share.lots * share.rise;
    }
}

/// Whatever the weights, the highest level is at least the weighted mean of the levels, and that is least if each lot
/// goes where it weighs least. These weights make the bound tight as `thrift` falls.
double least_peak(const std::vector<std::vector<Share>>& steps, const Levels& levels, double thrift) {
    const double peak = std::ranges::max(levels);
    const auto weight = [&](MachineId machine) { return std::exp((levels[machine] - peak) / thrift); };
    double weights = 0;
    double sum = 0;
    for (const MachineId machine : levels.ids()) {
        weights += weight(machine);
        sum += weight(machine) * levels[machine];
    }
    for (const std::vector<Share>& shares : steps) {
        double cheapest = std::numeric_limits<double>::infinity();
        for (const Share& share : shares) cheapest = std::min(cheapest, share.rise * weight(share.machine));
        for (const Share& share : shares) sum -= share.lots * (share.rise * weight(share.machine) - cheapest);
    }
    return sum / weights;
}

}  // namespace

double even_out(std::vector<std::vector<Share>>& steps, Levels& levels) {
    constexpr int kThriftyRounds = 150;
    constexpr int kPlainRounds = 100;
    constexpr double kCooling = 0.95;
    if (steps.empty()) return std::ranges::max(levels);

    // Plain pouring alone can leave two steps each on the other's fast machine, with even levels that are far too high.
    double bound = 0;
    double share_of_peak = 0.5;
    for (int round = 0; round < kThriftyRounds; ++round, share_of_peak *= kCooling) {
        const double thrift = share_of_peak * std::max(std::ranges::max(levels), 1e-12);
        for (std::vector<Share>& shares : steps) pour(shares, levels, thrift);
        bound = std::max(bound, least_peak(steps, levels, thrift));
    }
    for (int round = 0; round < kPlainRounds; ++round) {
        for (std::vector<Share>& shares : steps) pour(shares, levels, 0);
    }
    return bound;
}

}  // namespace lotflow
