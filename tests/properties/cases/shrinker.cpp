#include <algorithm>
#include <utility>

#include "lotflow/model/fab/fab.hpp"
#include "lotflow/model/scenario/diagnostics.hpp"
#include "properties/cases/case.hpp"

namespace lotflow::properties {
namespace {

/// Makes each edit in place, keeps a copy of the result, and takes the edit back.
class Shrinker {
public:
    explicit Shrinker(Case original) : case_(std::move(original)) {}

    std::vector<Case> shrink() && {
        for (std::uint32_t job = 0; job < case_.scenario.jobs.size(); ++job) drop_job(job);
        drop_each(case_.scenario.routes);
        drop_each(case_.scenario.machines);
        for_each_route(case_.scenario, [this](std::vector<Step>& steps) { simplify(steps); });
        for (Machine& machine : case_.scenario.machines) simplify(machine);
        for (Job& job : case_.scenario.jobs) simplify(job);
        return std::move(simpler_);
    }

private:
    void keep_if_valid(Case candidate) {
        for (Job& job : candidate.scenario.jobs) drop_unused_recipes(candidate.scenario, job);
        try {
            const Fab fab{candidate.scenario};
        } catch (const InputError&) {
            return;
        }
        simpler_.push_back(std::move(candidate));
    }

    static void drop_unused_recipes(const Scenario& scenario, Job& job) {
        const auto shared = std::ranges::find(scenario.routes, job.route, &Route::name);
        const std::vector<Step>& steps = shared == scenario.routes.end() ? job.steps : shared->steps;
        std::erase_if(job.recipes, [&](const JobRecipe& recipe) {
            return std::ranges::none_of(steps, [&](const Step& step) {
                return step.label() == recipe.step && !step.time && step.recipe.empty();
            });
        });
    }

    template <class Value>
    void reset(Value& field, const std::type_identity_t<Value>& plain = {}) {
        if (field == plain) return;
        const Value before = std::exchange(field, plain);
        keep_if_valid(case_);
        field = before;
    }

    template <class Item>
    void drop_each(std::vector<Item>& items) {
        for (std::ptrdiff_t index = 0; index < std::ssize(items); ++index) {
            const Item item = items[index];
            items.erase(items.begin() + index);
            keep_if_valid(case_);
            items.insert(items.begin() + index, item);
        }
    }

    void drop_job(std::uint32_t job) {
        Case fewer = case_;
        fewer.scenario.jobs.erase(fewer.scenario.jobs.begin() + job);
        std::erase(fewer.sequence, job);
        for (std::uint32_t& other : fewer.sequence) other -= other > job ? 1 : 0;
        keep_if_valid(std::move(fewer));
    }

    void simplify(Machine& machine) {
        drop_each(machine.dispatch);
        for (Choice& rule : machine.dispatch) drop_each(rule.parameters);
        drop_each(machine.batch.policy.parameters);
        if (std::optional<Setups> setups = std::exchange(machine.setup, {})) {
            keep_if_valid(case_);
            drop_each(machine.setup.emplace(*setups).times);
        }
        drop_each(machine.recipes);
        reset(machine.count, 1);
        reset(machine.batch.max_wait);
        reset(machine.batch.min, 1);
        reset(machine.batch.policy.name, "greedy");
        reset(machine.batch.compatible);
        reset(machine.batch.max, 1);
    }

    void simplify(std::vector<Step>& steps) {
        drop_each(steps);
        for (Step& step : steps) {
            drop_each(step.timers);
            reset(step.family);
            for (Timer& timer : step.timers) {
                reset(timer.from);
                reset(timer.starts);
                reset(timer.max_repeats, std::min(timer.max_repeats, 1));
            }
        }
    }

    void simplify(Job& job) {
        reset(job.ready);
        reset(job.due);
        reset(job.weight, 1);
        reset(job.priority);
    }

    Case case_;
    std::vector<Case> simpler_;
};

}  // namespace

std::vector<Case> simpler_cases(const Case& original) { return Shrinker{original}.shrink(); }

}  // namespace lotflow::properties
