#include <algorithm>
#include <array>

#include "tests/model/properties/cases/case.hpp"
#include "tests/model/properties/cases/dice.hpp"
#include "tests/model/properties/cases/itinerary.hpp"

namespace lotflow::properties {
namespace {

constexpr int kMostWafers = 4;

/// Adds the features of a whole fab to a plain case. Each is left out of most cases, so that it is also met alone.
class FabGenerator : Dice {
public:
    FabGenerator(Scenario& scenario, std::uint64_t seed) : Dice(seed), scenario_(scenario) {}

    void extend() && {
        for (Machine& machine : scenario_.machines) extend(machine);
        for_each_route(scenario_, [this](std::vector<Step>& steps) { extend(steps); });
        add_stops({rate(), rate(), rate()});
        if (chance(breadth_)) add_transport();
        if (chance(breadth_)) add_streams();
        if (chance(breadth_)) add_horizon();
        extend_jobs(rate());
        keep_returns_apart();
        keep_warmup_apart();
    }

    void extend_without_chance(Mechanisms with) && {
        const auto often = [this](bool wanted) { return wanted ? one_of(std::array{0.3, 0.6, 0.9}) : 0; };
        random_times_ = sampling_ = rework_ = 0;
        for (double* detail : {&handling_, &time_bases_, &cascading_, &batch_limits_, &dedication_}) {
            *detail = with.details ? rate() : 0;
        }
        setups_ = often(with.setups);
        alternatives_ = often(with.transport && chance(0.7));
        for (Machine& machine : scenario_.machines) {
            if (!with.setups) machine.setup.reset();
            if (with.setups && !machine.setup && chance(0.7)) machine.setup = Setups{.default_time = ticks(1, 3)};
            extend(machine);
        }
        for_each_route(scenario_, [this](std::vector<Step>& steps) { extend(steps); });
        add_stops({often(with.stops), often(with.stops), often(with.shifts)});
        for (Machine& machine : scenario_.machines) vary_fixed_plans(machine);
        if (with.transport) add_transport();
        extend_jobs(with.details ? rate() : 0);
    }

private:
    struct StopRates {
        double breakdowns = 0;
        double maintenance = 0;
        double shifts = 0;
    };

    /// How often this case uses a feature.
    double rate() { return chance(breadth_) ? one_of(std::array{0.25, 0.5, 0.9}) : 0; }

    Distribution around(Time time) {
        if (time == Time::zero() || !chance(random_times_)) return time;
        return one_of(std::array{Distribution::uniform(time / 2, time), Distribution::uniform(time, 2 * time),
                                 Distribution::triangular(time / 2, time, 2 * time), Distribution::exponential(time),
                                 Distribution::gamma(time, time / 2), Distribution::lognormal(time, time / 2),
                                 Distribution::normal(time, time / 8)});
    }

    void extend(Machine& machine) {
        for (Recipe& recipe : machine.recipes) recipe.time = around(recipe.time.mean());
        if (chance(handling_)) machine.load = ticks(0, 1);
        if (chance(handling_)) machine.unload = ticks(0, 2);
        if (machine.batch.max > 1 && chance(batch_limits_)) {
            machine.batch.unit = BatchUnit::wafers;
            machine.batch.max = between(kMostWafers, 3 * kMostWafers);
            if (machine.batch.min > 1) machine.batch.min = between(2, machine.batch.max);
        }
        if (!machine.setup) return;
        if (chance(setups_)) machine.setup->tool_choice = ToolChoice::least_setup;
        if (machine.batch.compatible || keeps_sequence(machine)) return;
        if (chance(setups_)) machine.setup->min_run.push_back({.lots = between(2, 4)});
        if (chance(setups_)) machine.setup->min_run = {{.family = "r1", .lots = between(2, 4)}};
    }

    void extend(std::vector<Step>& steps) {
        for (std::size_t place = 0; place < steps.size(); ++place) {
            Step& step = steps[place];
            if (step.time) step.time = around(step.time->mean());
            if (chance(sampling_)) step.sample = one_of(std::array{0.0, 0.3, 0.7, 0.7});
            const std::string back_to = steps[between(0, static_cast<int>(place))].label();
            if (chance(rework_ / 2)) step.rework = Rework{.to = chance(0.7) ? back_to : "", .chance = 0.3};
            if (step.time && step.family.empty() && chance(alternatives_)) {
                add_alternatives(step);
            } else {
                extend_work(step, *std::ranges::find(scenario_.machines, step.machine, &Machine::name));
                if (chance(dedication_)) dedicate(steps, place);
            }
        }
    }

    void extend_work(Step& step, const Machine& machine) {
        if (chance(time_bases_)) {
            step.per = one_of(std::array{TimePer::wafer, TimePer::batch});
        } else if (chance(cascading_)) {
            (chance(0.5) ? step.wafer_interval : step.lot_interval) = ticks(1, 3) / 2;
        }
        if (machine.batch.max > 1 && chance(batch_limits_)) {
            const int max = between(machine.batch.unit == BatchUnit::wafers ? kMostWafers : 1, machine.batch.max + 1);
            step.batch = {.min = between(1, max), .max = max};
        }
        if (!machine.setup) return;
        if (chance(setups_ / 3)) {
            step.any_setup = true;
        } else if (chance(setups_ / 2)) {
            step.setup_time = ticks(0, 3);
        }
    }

    void add_alternatives(Step& step) {
        std::vector<Alternative> all{{.machine = step.machine, .time = step.time}};
        for (const Machine& machine : scenario_.machines) {
            if (all.size() == 3 || machine.name == step.machine || chance(0.3)) continue;
            all.push_back(chance(0.5) ? Alternative{.machine = machine.name, .time = around(ticks(1, 4))}
                                      : Alternative{.machine = machine.name, .recipe = "r1"});
        }
        if (all.size() == 1) return;
        step.alternatives = all;
        step.machine.clear();
        step.time.reset();
    }

    static void dedicate(std::vector<Step>& steps, std::size_t place) {
        for (std::size_t earlier = place; earlier-- > 0;) {
            if (steps[earlier].machine != steps[place].machine) continue;
            const auto same_name = [&](const Step& step) { return step.label() == steps[earlier].label(); };
            if (std::none_of(&steps[earlier + 1], &steps[place], same_name)) {
                steps[place].same_tool_as = steps[earlier].label();
            }
            return;
        }
    }

    void add_stops(StopRates rates) {
        for (Machine& machine : scenario_.machines) {
            if (chance(0.3)) machine.tool_order = ToolOrder::longest_idle;
            if (machine.count > 6) continue;
            if (chance(rates.breakdowns)) {
                machine.breakdowns = Breakdowns{.between = around(ticks(3, 12)), .repair = around(ticks(1, 3))};
                if (chance(0.3)) machine.breakdowns->first = around(ticks(0, 4));
            }
            // A trace tells two kinds of maintenance apart only by their lengths.
            if (chance(rates.maintenance)) machine.maintenance.push_back(plan("short", ticks(1, 2)));
            if (chance(rates.maintenance)) {
                machine.maintenance.push_back(plan("long", Distribution::uniform(3 * kTick, ticks(3, 4))));
            }
            if (chance(rates.shifts)) machine.shifts = shift_plan();
        }
    }

    Maintenance plan(const char* name, Distribution duration) {
        Maintenance plan{.name = name, .duration = duration};
        if (chance(0.5)) {
            // No shift period shares a factor with these, so maintenance cannot fill every shift.
            plan.every = one_of(std::array{11, 13, 17}) * kTick;
            if (chance(0.5)) plan.first = ticks(1, 8);
        } else {
            plan.every_wafers = between(3, 12);
            if (chance(0.5)) plan.first_wafers = between(1, 12);
        }
        return plan;
    }

    /// These forms are beyond the checker, which must tell from a trace alone which plan a stop belongs to.
    void vary_fixed_plans(Machine& machine) {
        for (Maintenance& plan : machine.maintenance) {
            plan.duration = ticks(1, 3);
            plan.staggered = chance(0.7);
            if (plan.every && chance(0.1)) plan.first = Time::zero();
        }
    }

    Shifts shift_plan() {
        Shifts shifts{.period = one_of(std::array{10, 12}) * kTick, .pause = chance(0.5)};
        shifts.work.push_back({ticks(0, 1), ticks(4, 6)});
        if (chance(0.6)) shifts.work.push_back({ticks(7, 8), shifts.period - ticks(0, 1)});
        return shifts;
    }

    void add_transport() {
        scenario_.transport.default_time = around(ticks(0, 2));
        std::vector<std::string> places;
        for (Machine& machine : scenario_.machines) {
            if (chance(0.3)) machine.location = "bay";
            const std::string& place = machine.location.empty() ? machine.name : machine.location;
            if (places.size() < 4 && std::ranges::count(places, place) == 0) places.push_back(place);
        }
        for (const std::string& from : places) {
            for (const std::string& to : places) {
                if (chance(0.3)) scenario_.transport.times.push_back({from, to, around(ticks(0, 4))});
            }
        }
    }

    void add_streams() {
        for (const Job& like : scenario_.jobs) {
            if (like.route.empty() || scenario_.releases.size() == 3) continue;
            Release stream{.route = like.route,
                           .recipes = like.recipes,
                           .every = around(ticks(2, 8)),
                           .first = around(ticks(0, 4)),
                           .lots = between(1, 2),
                           .count = between(1, 5),
                           .weight = like.weight,
                           .priority = like.priority,
                           .wafers = between(1, kMostWafers)};
            if (chance(0.5)) stream.product = one_of(std::array{"P1", "P2"});
            if (chance(0.7)) stream.due_after = ticks(0, 20);
            scenario_.releases.push_back(stream);
        }
        if (scenario_.releases.empty()) return;
        if (chance(0.5)) scenario_.wip_cap = between(1, 6);
        // Setups may name the families of a job's own route.
        if (chance(0.4) && std::ranges::count(scenario_.jobs, "", &Job::route) == 0) scenario_.jobs.clear();
    }

    void add_horizon() {
        const int until = between(2, 40);
        scenario_.simulation.until = until * kTick;
        if (chance(0.6)) scenario_.simulation.warmup = ticks(0, until / 2);
        for (Release& stream : scenario_.releases) {
            if (chance(0.6)) stream.count.reset();
        }
    }

    void extend_jobs(double in_process) {
        for (Job& job : scenario_.jobs) {
            job.wafers = between(1, kMostWafers);
            if (chance(0.2)) job.product = "P1";
            if (chance(in_process)) job.at_step = one_of(steps_of(scenario_, job)).label();
        }
    }

    /// A trace does not order a return against an operation of no length at the same instant. The order follows from
    /// the route, unless the route has chance in it.
    void keep_returns_apart() {
        bool returns_and_chance = false;
        for_each_route(scenario_, [&](const std::vector<Step>& steps) {
            const auto has_chance = [](const Step& step) { return step.sample < 1 || step.rework; };
            const auto returns = [](const Step& step) {
                return std::ranges::count(step.timers, OnExpiry::recirculate, &Timer::on_expiry) > 0;
            };
            returns_and_chance |= std::ranges::any_of(steps, has_chance) && std::ranges::any_of(steps, returns);
        });
        if (!returns_and_chance) return;
        const auto lengthen = [](Distribution& time) {
            if (time.mean() == Time::zero()) time = kTick;
        };
        for (Machine& machine : scenario_.machines) {
            for (Recipe& recipe : machine.recipes) lengthen(recipe.time);
        }
        for_each_route(scenario_, [&](std::vector<Step>& steps) {
            for (Step& step : steps) {
                if (step.time) lengthen(*step.time);
                if (!step.alternatives.empty()) lengthen(*step.alternatives.front().time);
            }
        });
    }

    /// Nor does it tell whether what takes no time at the very end of the warm-up came before that end.
    void keep_warmup_apart() {
        bool has_instants = false;
        for (const Machine& machine : scenario_.machines) {
            has_instants |= std::ranges::count(machine.recipes, Distribution{}, &Recipe::time) > 0;
        }
        for_each_route(scenario_, [&](const std::vector<Step>& steps) {
            for (const Step& step : steps) {
                has_instants |= step.sample < 1 || step.time == Distribution{} || !step.alternatives.empty() ||
                                std::ranges::any_of(step.timers, [](const Timer& timer) {
                                    return timer.on_expiry != OnExpiry::record;
                                });
            }
        });
        if (has_instants && scenario_.simulation.warmup > Time::zero())
            scenario_.simulation.warmup += std::chrono::minutes{1};
    }

    Scenario& scenario_;
    double breadth_ = one_of(std::array{0.1, 0.3, 0.3, 0.6, 0.9});
    double random_times_ = rate();
    double handling_ = rate();
    double time_bases_ = rate();
    double cascading_ = rate();
    double batch_limits_ = rate();
    double setups_ = std::max(rate(), rate());
    double alternatives_ = rate();
    double dedication_ = rate();
    double sampling_ = rate();
    double rework_ = rate();
};

}  // namespace

Case random_fab_case(std::uint64_t seed) {
    Case made = random_case(seed);
    FabGenerator{made.scenario, ~seed}.extend();
    if (made.scenario.jobs.empty()) made.sequence.clear();
    return made;
}

Case fixed_fab_case(std::uint64_t seed, Mechanisms with) {
    Case made = random_case(seed);
    FabGenerator{made.scenario, ~seed}.extend_without_chance(with);
    return made;
}

}  // namespace lotflow::properties
