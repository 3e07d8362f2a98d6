#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "model/rules/catalogue.hpp"
#include "tests/model/properties/cases/case.hpp"
#include "tests/model/properties/cases/dice.hpp"

namespace lotflow::properties {
namespace {

constexpr std::array kPlainPolicies{"greedy", "greedy", "full"};
constexpr std::array kExpiries{OnExpiry::recirculate, OnExpiry::recirculate, OnExpiry::recirculate, OnExpiry::record,
                               OnExpiry::scrap};

/// How often a case uses each mechanism. A case that leaves some out reaches the simulator's short cuts, and states
/// that the others would prevent (swarm testing).
struct Mix {
    double sequence = 0;
    double batches = 0;
    double timers = 0;
    double zero_times = 0;
    double own_routes = 0;
    double late_releases = 0;
    double setups = 0;
    double any_policy = 0;
    double tie_breakers = 0;
};

class Generator : Dice {
public:
    explicit Generator(std::uint64_t seed)
        : Dice(seed), mix_{share(), share(), share(), share() / 3, share() / 2,
                           share(), share(), share(), share() / 2} {}

    Case make() {
        for (int left = mostly_small(4, 8); left > 0; --left) add_machine();
        for (int left = between(1, 3); left > 0; --left) {
            scenario_.routes.push_back({.name = "route" + std::to_string(left), .steps = route()});
        }
        for (int left = mostly_small(10, 40); left > 0; --left) add_job();
        for (Machine& machine : scenario_.machines) {
            if (chance(mix_.setups)) machine.setup = setups(families_of(machine));
        }
        return {scenario_, sequence()};
    }

private:
    /// The rare large counts outgrow a 64-bit word, and whatever else is tuned for a few items.
    int mostly_small(int usual, int large) {
        return chance(0.004) ? between(60, 140) : between(1, chance(0.05) ? large : usual);
    }
    Time processing_time() { return chance(mix_.zero_times) ? Time::zero() : ticks(1, 4); }

    void add_machine() {
        Machine machine{.name = "m" + std::to_string(scenario_.machines.size() + 1)};
        if (chance(0.4)) machine.count = 1 + mostly_small(2, 5);
        for (int left = between(1, 3); left > 0; --left) {
            machine.recipes.push_back({.name = "r" + std::to_string(left), .time = processing_time()});
        }
        if (chance(mix_.batches)) machine.batch = batching();
        machine.dispatch = dispatch();
        scenario_.machines.push_back(machine);
    }

    Batching batching() {
        Batching batch{.max = between(2, 4), .compatible = chance(0.5), .policy = {.name = one_of(kPlainPolicies)}};
        if (chance(mix_.any_policy)) batch.policy = choice(batch_policy_type(one_of(batch_policy_names())));
        if (chance(0.4)) batch.min = between(1, batch.max);
        if (chance(0.4) && (batch.min > 1 || batch.policy.name != "greedy")) batch.max_wait = ticks(0, 6);
        return batch;
    }

    std::vector<Choice> dispatch() {
        if (chance(mix_.sequence)) return {{.name = "sequence"}};
        if (chance(0.1)) return {};
        std::vector<std::string> names = rule_names();
        std::erase(names, "sequence");
        std::vector<Choice> rules;
        while (rules.empty() || (rules.size() < 3 && chance(mix_.tie_breakers)))
            rules.push_back(choice(rule_type(one_of(names))));
        return rules;
    }

    template <class Type>
    Choice choice(const Type& type) {
        Choice choice{.name = type.name};
        for (const ParameterType& parameter : type.parameters) {
            if (chance(0.5)) choice.parameters.push_back({parameter.name, one_of(std::array{0.01, 0.5, 3.0, 100.0})});
        }
        return choice;
    }

    std::set<std::string> families_of(const Machine& machine) {
        std::set<std::string> families;
        for (const Recipe& recipe : machine.recipes) families.insert(recipe.name);
        for_each_route(scenario_, [&](const std::vector<Step>& steps) {
            for (const Step& step : steps) {
                if (step.machine == machine.name && !step.family.empty()) families.insert(step.family);
            }
        });
        return families;
    }

    Setups setups(const std::set<std::string>& families) {
        Setups setups{.default_time = ticks(0, 2)};
        for (const std::string& to : families) {
            if (chance(0.3)) setups.times.push_back({.to = to, .time = ticks(0, 3)});
            for (const std::string& from : families) {
                if (chance(0.2)) setups.times.push_back({.from = from, .to = to, .time = ticks(0, 3)});
            }
        }
        return setups;
    }

    std::vector<Step> route() {
        std::vector<Step> steps;
        for (int left = between(1, 6); left > 0; --left) {
            Step next = step(steps.size());
            while (!steps.empty() && next.timers.size() < 3 && chance(mix_.timers / 2)) {
                next.timers.push_back(timer(steps));
            }
            steps.push_back(next);
        }
        return steps;
    }

    Step step(std::size_t place) {
        const Machine machine = one_of(scenario_.machines);
        // Unnamed visits to one machine share its name, which `from` and a job's recipes must cope with.
        Step step{.name = chance(0.6) ? "s" + std::to_string(place + 1) : "", .machine = machine.name};
        if (chance(0.5)) {
            step.time = processing_time();
            if (chance(0.5)) step.family = one_of(std::array{"f1", "f1", "f2"});
        } else if (chance(0.5)) {
            step.recipe = one_of(machine.recipes).name;
        }
        return step;
    }

    Timer timer(const std::vector<Step>& earlier) {
        Timer timer{.limit = ticks(0, chance(0.5) ? 3 : 12), .on_expiry = one_of(kExpiries)};
        if (chance(0.6)) timer.from = one_of(earlier).label();
        if (chance(0.4)) timer.starts = ClockStart::own_time;
        if (timer.on_expiry == OnExpiry::recirculate) timer.max_repeats = between(0, 3);
        return timer;
    }

    void add_job() {
        Job job{.id = "J" + std::to_string(scenario_.jobs.size() + 1)};
        if (chance(mix_.own_routes)) {
            job.steps = route();
            job.recipes = recipes_for(job.steps);
        } else {
            const Route shared = one_of(scenario_.routes);
            job.route = shared.name;
            job.recipes = recipes_for(shared.steps);
        }
        if (chance(mix_.late_releases)) job.ready = ticks(0, 12);
        if (chance(0.8)) job.due = job.ready + ticks(0, 16);
        job.weight = one_of(std::array{0.0, 0.5, 1.0, 1.0, 2.0, 3.0});
        if (chance(0.3)) job.priority = between(-1, 2);
        scenario_.jobs.push_back(job);
    }

    std::vector<JobRecipe> recipes_for(const std::vector<Step>& steps) {
        std::vector<JobRecipe> recipes;
        for (const Step& step : steps) {
            if (step.time || !step.recipe.empty()) continue;
            if (std::ranges::count(recipes, step.label(), &JobRecipe::step) > 0) continue;
            const Machine& machine = *std::ranges::find(scenario_.machines, step.machine, &Machine::name);
            recipes.push_back({.step = step.label(), .recipe = one_of(machine.recipes).name});
        }
        return recipes;
    }

    // std::shuffle would give other cases with another standard library.
    std::vector<std::uint32_t> sequence() {
        std::vector<std::uint32_t> order(scenario_.jobs.size());
        std::iota(order.begin(), order.end(), 0);
        for (std::size_t left = order.size(); left > 1; --left)
            std::swap(order[left - 1], order[between(0, static_cast<int>(left) - 1)]);
        return order;
    }

    Mix mix_;
    Scenario scenario_;
};

}  // namespace

Case random_case(std::uint64_t seed) { return Generator{seed}.make(); }

}  // namespace lotflow::properties
