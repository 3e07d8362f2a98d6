#include "optimizer/search/search.hpp"

#include "optimizer/pareto/fronts.hpp"

namespace lotflow {

std::vector<Candidate> best_front(const Population& population) {
    if (population.size() == 0) return {};
    const Scores& scores = population.scores();
    Fronts fronts;
    fronts.sort(scores, 1);

    std::vector<Candidate> front;
    for (const PointIndex member : fronts[0]) {
        const auto keys = population.keys(member);
        const auto objectives = scores.objectives(member);
        front.push_back({.keys = {keys.begin(), keys.end()},
                         .objectives = {objectives.begin(), objectives.end()},
                         .violation = scores.violation(member)});
    }
    return front;
}

}  // namespace lotflow
