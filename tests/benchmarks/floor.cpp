#include "tests/benchmarks/floor.hpp"

#include <fstream>
#include <stdexcept>

#include <fmt/core.h>

#include "tests/benchmarks/yardstick.hpp"

namespace lotflow::benchmarks {
namespace {

constexpr std::string_view kProgram = LOTFLOW_FLOOR_PROGRAM;
/// The floor reports the mean of its runs, so several keep a cold start from flattering us.
constexpr int kRuns = 3;

const std::string& recipe_at(const Job& job, std::string_view step) {
    for (const JobRecipe& choice : job.recipes) {
        if (choice.step == step) return choice.recipe;
    }
    throw std::invalid_argument(fmt::format("job {} has no recipe for the step '{}'", job.id, step));
}

void write_jobs(const Scenario& scenario, const std::string& path) {
    std::ofstream file(path);
    file << "id,route,ready,due,weight,recipe.upstream,recipe.downstream\n";
    for (const Job& job : scenario.jobs) {
        file << fmt::format("{},{},{:.0f},{:.0f},{:.0f},{},{}\n", job.id, job.route,
                            in_units(job.ready, TimeUnit::hours), in_units(job.due.value(), TimeUnit::hours),
                            job.weight, recipe_at(job, "upstream"), recipe_at(job, "downstream"));
    }
}

}  // namespace

std::optional<Contender> floor_on(const Scenario& scenario) {
    if (kProgram.empty()) return std::nullopt;
    const std::string jobs = fmt::format("{}-{}.csv", kProgram, scenario.jobs.size());
    write_jobs(scenario, jobs);
    const std::string command = fmt::format("{} {} {} 1 {}", shell_quoted(kProgram), shell_quoted(jobs),
                                            shell_quoted(scenario.machines.front().batch.policy.name), kRuns);
    return Contender{"floor", [command] { return Milliseconds(reported_figure(command, "ms")); }};
}

}  // namespace lotflow::benchmarks
