#include "optimizer/run/solutions/saved_front.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "model/io/text/text_file.hpp"
#include "optimizer/run/solutions/weights.hpp"

namespace lotflow {

std::size_t chosen_point(const SavedFront& saved, std::optional<std::size_t> pick,
                         const std::optional<std::string>& weights) {
    const std::size_t count = saved.points.size();
    if (pick) {
        if (*pick <= count) return *pick - 1;
        throw InputError(position_of("--pick"), fmt::format("there is no point {}; those of {} go from 1 to {}", *pick,
                                                            *saved.position.file, count));
    }
    if (saved.objectives.empty()) {
        if (weights) throw InputError(saved.position, "the points have no 'objectives' for --weights to weigh");
        return 0;
    }
    if (saved.compromise && !weights) return *saved.compromise;
    return suggested_point(saved.scores, parse_weights(weights, saved.objectives));
}

std::vector<std::string> changes_of(const SavedFront& saved, std::size_t point, const Record& objectives) {
    // The search sums its replications in another way, which can change the last digits.
    constexpr double kRounding = 1e-9;
    std::vector<std::string> all;
    for (std::size_t index = 0; index < saved.objectives.size(); ++index) {
        const std::string_view name = name_of(saved.objectives[index]);
        const double then = saved.scores[point].objectives[index];
        const double now = objectives[name].mean;
        if (std::abs(now - then) <= kRounding * std::max(std::abs(then), 1.0)) continue;
        const int digits = fmt::format("{:.7g}", then) == fmt::format("{:.7g}", now) ? 12 : 7;
        all.push_back(fmt::format("{0} was {1:.{3}g} and is now {2:.{3}g}", name, then, now, digits));
    }
    return all;
}

}  // namespace lotflow
