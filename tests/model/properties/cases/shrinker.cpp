#include <algorithm>
#include <utility>

#include "model/fab/fab.hpp"
#include "model/scenario/diagnostics.hpp"
#include "tests/model/properties/cases/case.hpp"

namespace lotflow::properties {
namespace {

/// Makes each edit in place, keeps a copy of the result, and takes the edit back.
class Shrinker {
public:
    explicit Shrinker(Case original) : case_(std::move(original)) {}

    std::vector<Case> shrink() && {
        for (std::uint32_t job = 0; job < case_.scenario.jobs.size(); ++job) drop_job(job);
        drop_each(case_.scenario.releases);
        drop_each(case_.scenario.routes);
        drop_each(case_.scenario.machines);
        for_each_route(case_.scenario, [this](std::vector<Step>& steps) { simplify(steps); });
        for (Machine& machine : case_.scenario.machines) simplify(machine);
        for (Job& job : case_.scenario.jobs) simplify(job);
        for (Release& stream : case_.scenario.releases) simplify(stream);
        drop_each(case_.scenario.transport.times);
        reset(case_.scenario.transport.default_time);
        reset(case_.scenario.wip_cap);
        reset(case_.scenario.simulation.warmup);
        const auto is_endless = [](const Release& stream) { return !stream.count; };
        if (std::ranges::none_of(case_.scenario.releases, is_endless)) reset(case_.scenario.simulation.until);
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

    template <class Value>
    void drop(std::optional<Value>& field) {
        if (!field) return;
        const std::optional<Value> before = std::exchange(field, {});
        keep_if_valid(case_);
        field = before;
    }

    void fix(Distribution& time) { reset(time, time.mean()); }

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
        drop(machine.setup);
        if (machine.setup) {
            drop_each(machine.setup->times);
            drop_each(machine.setup->min_run);
            reset(machine.setup->tool_choice);
        }
        drop(machine.breakdowns);
        drop(machine.shifts);
        drop_each(machine.maintenance);
        drop_each(machine.recipes);
        for (Recipe& recipe : machine.recipes) fix(recipe.time);
        reset(machine.load);
        reset(machine.unload);
        reset(machine.location);
        reset(machine.tool_order);
        reset(machine.batch.unit);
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
            simplify(step);
            for (Timer& timer : step.timers) {
                reset(timer.from);
                reset(timer.starts);
                reset(timer.max_repeats, std::min(timer.max_repeats, 1));
            }
        }
    }

    void simplify(Step& step) {
        if (step.time) fix(*step.time);
        drop_each(step.alternatives);
        drop(step.rework);
        reset(step.family);
        reset(step.per);
        reset(step.wafer_interval);
        reset(step.lot_interval);
        reset(step.batch.min);
        reset(step.batch.max);
        reset(step.setup_time);
        reset(step.any_setup);
        reset(step.sample, 1);
        reset(step.same_tool_as);
    }

    void simplify(Release& stream) {
        fix(stream.every);
        reset(stream.first);
        reset(stream.lots, 1);
        reset(stream.count, 1);
        reset(stream.due_after);
        reset(stream.product);
        reset(stream.wafers, 1);
    }

    void simplify(Job& job) {
        reset(job.at_step);
        reset(job.product);
        reset(job.wafers, 1);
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
