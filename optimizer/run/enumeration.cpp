#include "optimizer/run/enumeration.hpp"

#include <algorithm>

namespace lotflow {

Enumeration::Enumeration(const SequencingProblem& problem, Workers& workers)
    : problem_(problem), workers_(workers), per_step_(2 * workers.thread_count()), tried_(problem) {}

bool Enumeration::step() {
    const std::size_t first = tried_.size();
    const std::size_t left = static_cast<std::size_t>(problem_.decisions().combinations()) - first;
    if (left == 0) return false;
    workers_.extend(tried_, std::min(left, per_step_), [&](std::size_t number, std::span<double> keys) {
        std::ranges::copy(problem_.with_picks({}, combination(first + number)), keys.begin());
    });
    return true;
}

Picks Enumeration::combination(std::size_t number) const {
    Picks picks = problem_.decisions().as_written();
    for (std::size_t index = 0; index < picks.size(); ++index) {
        const std::size_t options = problem_.decisions().all()[index].values.size();
        picks[index] = static_cast<std::uint32_t>((picks[index] + number) % options);
        number /= options;
    }
    return picks;
}

}  // namespace lotflow
