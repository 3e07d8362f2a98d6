// Builds a scenario in code, simulates it, and searches for its Pareto front.
#include <cstdio>

#include "lotflow/model/simulation/simulator.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

using namespace lotflow;
using namespace std::chrono_literals;

Scenario three_lots() {
    return {
        .machines = {{.name = "etcher", .dispatch = {{.name = "sequence"}}}},
        .jobs = {{.id = "a", .steps = {{.machine = "etcher", .time = 3h}}, .due = 3h, .weight = 5},
                 {.id = "b", .steps = {{.machine = "etcher", .time = 1h}}, .due = 2h},
                 {.id = "c", .steps = {{.machine = "etcher", .time = 2h}}, .due = 9h}},
        .objectives = {Objective::weighted_tardiness, Objective::mean_cycle_time},
    };
}

int main() {
    const Fab fab(three_lots());

    Simulator simulator(fab);
    std::printf("As listed, the weighted tardiness is %g h\n", simulator.run()[Objective::weighted_tardiness]);

    const Optimization result = optimize(fab, {.seed = 1});
    for (const Solution& solution : result.front) {
        std::string order;
        for (const std::uint32_t job : solution.sequence) {
            order += order.empty() ? "" : " ";
            order += fab.scenario().jobs[job].id;
        }
        std::printf("%s: tardiness %g h, cycle time %.2f h\n", order.c_str(), solution.objectives[0],
                    solution.objectives[1]);
    }
}
