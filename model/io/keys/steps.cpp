#include "model/io/keys/parts.hpp"
#include "model/io/keys/scenario_keys.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow {
namespace {

const MapReader<Timer> kTimer{
    "timer",
    {
        {"limit", [](const Field& field, Timer& timer) { timer.limit = field.duration(); }, Presence::required},
        {"from", [](const Field& field, Timer& timer) { timer.from = field.name(); }},
        {"starts", [](const Field& field, Timer& timer) { timer.starts = field.one_of<ClockStart>(kClockStartNames); }},
        {"on_expiry",
         [](const Field& field, Timer& timer) { timer.on_expiry = field.one_of<OnExpiry>(kOnExpiryNames); }},
        {"max_repeats", [](const Field& field, Timer& timer) { timer.max_repeats = field.integer(); }},
    }};

template <class Owner>
void read_time(const Field& field, Owner& step) {
    // A step with a bad time still has one, and needs no recipe.
    step.time.emplace();
    step.time = field.distribution();
}

void read_timers(const Field& field, Step& step) {
    field.one_or_each_item([&](const Field& item) { append(step.timers, kTimer, item); });
}

const MapReader<Alternative> kAlternative{
    "alternative",
    {
        {"machine", [](const Field& field, Alternative& option) { option.machine = field.name(); }, Presence::required},
        {"time", read_time<Alternative>},
        {"recipe", [](const Field& field, Alternative& option) { option.recipe = field.name(); }},
        {"family", [](const Field& field, Alternative& option) { option.family = field.name(); }},
    }};

void read_alternatives(const Field& field, Step& step) {
    field.each_item([&](const Field& item) { append(step.alternatives, kAlternative, item); });
}

const MapReader<StepBatch> kStepBatch{
    "step batch",
    {
        {"max", [](const Field& field, StepBatch& batch) { batch.max = field.integer(); }},
        {"min", [](const Field& field, StepBatch& batch) { batch.min = field.integer(); }},
    }};

const MapReader<Rework> kRework{
    "rework",
    {
        {"chance", [](const Field& field, Rework& rework) { rework.chance = field.share(); }, Presence::required},
        {"to", [](const Field& field, Rework& rework) { rework.to = field.name(); }},
    }};

const MapReader<Step> kStep{
    "step",
    {
        {"machine", [](const Field& field, Step& step) { step.machine = field.name(); }},
        {"name", [](const Field& field, Step& step) { step.name = field.name(); }},
        {"time", read_time<Step>},
        {"recipe", [](const Field& field, Step& step) { step.recipe = field.name(); }},
        {"family", [](const Field& field, Step& step) { step.family = field.name(); }},
        {"timer", read_timers},
        {"alternatives", read_alternatives},
        {"per", [](const Field& field, Step& step) { step.per = field.one_of<TimePer>(kTimePerNames); }},
        {"wafer_interval", [](const Field& field, Step& step) { step.wafer_interval = field.duration(); }},
        {"lot_interval", [](const Field& field, Step& step) { step.lot_interval = field.duration(); }},
        {"batch", [](const Field& field, Step& step) { step.batch.source = kStepBatch.read(field, step.batch); }},
        {"setup_time", [](const Field& field, Step& step) { step.setup_time = field.duration(); }},
        {"any_setup", [](const Field& field, Step& step) { step.any_setup = field.boolean(); }},
        {"sample", [](const Field& field, Step& step) { step.sample = field.share(); }},
        {"rework", [](const Field& field, Step& step) { read_part(step.rework, kRework, field); }},
        {"same_tool_as", [](const Field& field, Step& step) { step.same_tool_as = field.name(); }},
    }};

}  // namespace

std::vector<Step> read_steps(const Field& field) {
    field.limit_size(limits::kStepsOfRoute, "steps in this route");
    std::vector<Step> steps;
    steps.reserve(field.node().items().size());
    field.each_item([&](const Field& item) { append(steps, kStep, item); });
    return steps;
}

std::vector<MapKeys> step_keys() {
    return {kStep.keys(), kTimer.keys(), kAlternative.keys(), kStepBatch.keys(), kRework.keys()};
}

}  // namespace lotflow
