#include "model/fab/compile_work.hpp"

#include <algorithm>

namespace lotflow {
namespace {

Time times(Time time, std::int64_t factor) {
    return factor == 0 || time <= kMaxTime / factor ? time * factor : kMaxTime;
}

Timing timing_of(const Step& step, const Distribution& time, const Machine& machine, int wafers) {
    Timing timing{.draw = time, .extra = machine.load + machine.unload, .per_batch = step.per == TimePer::batch};
    if (step.wafer_interval) {
        timing.extra += times(*step.wafer_interval, wafers - 1);
        timing.interval = times(*step.wafer_interval, wafers);
    } else {
        timing.factor = step.per == TimePer::wafer ? static_cast<std::uint32_t>(wafers) : 1;
        timing.interval = step.lot_interval.value_or(kNever);
    }
    return timing;
}

}  // namespace

WorkCompiler::WorkCompiler(FabTables& fab) : fab_(fab), usage_(fab.machines.size()) {
    for (const MachineId id : fab.machines.ids()) {
        const Machine& machine = *fab.machines[id].written;
        machine_ids_.emplace(machine.name, id);
        for (const Recipe& recipe : machine.recipes) usage_[id].recipes.emplace(recipe.name, &recipe.time);
    }
}

Work WorkCompiler::work_of(const Step& step, std::size_t option, const Recipes& recipes, int wafers) {
    // A step and an alternative name their machine and time in the same way.
    const auto compile = [&](const auto& choice) {
        const MachineId id = machine_ids_.at(choice.machine);
        MachineRow& machine = fab_.machines[id];
        std::string_view name = choice.family;
        if (!choice.time) name = choice.recipe.empty() ? recipes.at(step.label()) : choice.recipe;
        const Family family{name, name.empty() ? &step : nullptr};
        Work work{.machine = id,
                  .family = machine.has_setups && !step.any_setup ? family_id(id, family) : kNo<FamilyId>,
                  .option = static_cast<std::uint16_t>(option),
                  .timing = timing_of(step, choice.time ? *choice.time : *usage_[id].recipes.at(name), *machine.written,
                                      wafers),
                  .setup_time = step.setup_time.value_or(kNever)};
        work.time = std::min(times(work.timing.draw.mean(), work.timing.factor) + work.timing.extra, kMaxTime);
        work.is_fixed = !work.timing.draw.is_random() && work.timing.interval == kNever;
        machine.is_eventful |= !work.is_fixed;
        add_batch_limits(step, wafers, work);
        machine.has_minimums |= work.batch_min > 1;
        work.lane = lane_of(id, step, family, work.batch_max > 1);
        if (!step.same_tool_as.empty()) {
            machine.tools_differ = true;
            machine.is_plain = false;
        }
        return work;
    };
    return step.alternatives.empty() ? compile(step) : compile(step.alternatives[option]);
}

void WorkCompiler::add_batch_limits(const Step& step, int wafers, Work& work) {
    MachineRow& machine = fab_.machines[work.machine];
    const Batching& batch = machine.written->batch;
    const int size = batch.unit == BatchUnit::wafers ? wafers : 1;
    const int max = std::max(step.batch.max.value_or(batch.max), size);
    const int min = machine.policy->waits_until_full ? max : std::min(step.batch.min.value_or(batch.min), max);
    work.size = static_cast<std::uint32_t>(size);
    work.batch_max = static_cast<std::uint32_t>(max);
    work.batch_min = static_cast<std::uint32_t>(min);
    machine.is_plain &= min == 1 && max == batch.max;
}

LaneId WorkCompiler::lane_of(MachineId id, const Step& step, const Family& family, bool may_batch) {
    const MachineRow& machine = fab_.machines[id];
    const bool by_setup = machine.has_min_runs || (machine.has_setups && !machine.decision_scores.empty());
    Family lane;
    if (!machine.written->batch.compatible && (may_batch || (by_setup && !step.any_setup))) lane = family;
    // Lots of one family with different setup times of their own cannot stand for each other in a ranking.
    const Time setup_time = step.setup_time.value_or(kNever);
    const auto [known, is_new] = usage_[id].lanes.try_emplace(
        lane, Lane{static_cast<std::uint32_t>(usage_[id].lanes.size()), setup_time, step.any_setup});
    if (known->second.setup_time != setup_time || known->second.any_setup != step.any_setup) {
        fab_.machines[id].scores_every_job |= by_setup;
        fab_.machines[id].leading_score.suits_tree &= !by_setup;
    }
    return id_at<LaneId>(known->second.number);
}

FamilyId WorkCompiler::family_id(MachineId machine, const Family& family) {
    const auto [known, is_new] = usage_[machine].families.try_emplace(family, fab_.families.next_id());
    if (is_new) fab_.families.emplace_back();
    return known->second;
}

void WorkCompiler::add_setup_times(MachineId machine, const Setups& setups) {
    const auto named = [&](const std::string& name) { return family_id(machine, {name, nullptr}); };
    const auto for_all =
        std::find_if(setups.min_run.begin(), setups.min_run.end(), [](auto& run) { return run.family.empty(); });
    for (const auto& [name, id] : usage_[machine].families) {
        fab_.families[id].from_others = setups.default_time;
        if (for_all != setups.min_run.end()) fab_.families[id].min_run = static_cast<std::uint32_t>(for_all->lots);
    }
    for (const MinRun& run : setups.min_run) {
        if (run.family.empty()) continue;
        const FamilyId id = named(run.family);
        fab_.families[id].min_run = static_cast<std::uint32_t>(run.lots);
    }
    for (const SetupTime& change : setups.times) {
        const FamilyId to = named(change.to);
        if (change.from.empty()) {
            fab_.families[to].from_others = change.time;
        } else {
            const FamilyId from = named(change.from);
            fab_.families[to].from.emplace_back(from, change.time);
        }
    }
}

void WorkCompiler::finish() {
    for (const MachineId id : fab_.machines.ids()) {
        const LaneId first = fab_.lanes.next_id();
        fab_.lanes.insert(fab_.lanes.end(), usage_[id].lanes.size(), {.machine = id});
        fab_.machines[id].lanes = {first, fab_.lanes.next_id()};
        if (const auto& setups = fab_.machines[id].written->setup) add_setup_times(id, *setups);
    }
    for (FamilyRow& family : fab_.families) std::sort(family.from.begin(), family.from.end());
    for (RouteRow& route : fab_.routes) {
        for (StepRow& step : route.steps) {
            step.each_work([&](Work& work) { work.lane = fab_.machines[work.machine].lanes[index_of(work.lane)]; });
        }
    }
}

}  // namespace lotflow
