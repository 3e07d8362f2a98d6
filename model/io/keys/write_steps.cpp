#include "model/io/keys/writers.hpp"
#include "model/scenario/words.hpp"

namespace lotflow::yaml {
namespace {

std::string timer_text(const Timer& timer, const Clock& clock) {
    const Timer standard;
    Entries entries;
    entries.add("limit", clock.duration_text(timer.limit));
    entries.add_name("from", timer.from);
    entries.add_choice("starts", timer.starts, kClockStartNames);
    // Written even where it is the default: what happens to a late job is the first thing that people ask.
    entries.add("on_expiry", kOnExpiryNames[static_cast<std::size_t>(timer.on_expiry)]);
    entries.add_unless("max_repeats", timer.max_repeats, standard.max_repeats);
    return entries.in_braces();
}

/// Of a step or an alternative.
template <class Option>
void add_work(const Option& option, Entries& entries, const Clock& clock) {
    entries.add_name("machine", option.machine);
    if (option.time) entries.add("time", clock.duration_text(*option.time));
    entries.add_name("recipe", option.recipe);
    entries.add_name("family", option.family);
}

std::string alternative_text(const Alternative& option, const Clock& clock) {
    Entries entries;
    add_work(option, entries, clock);
    return entries.in_braces();
}

std::string step_text(const Step& step, const Clock& clock) {
    Entries entries;
    entries.add_name("name", step.name);
    add_work(step, entries, clock);
    const auto options =
        texts_of(step.alternatives, [&](const Alternative& one) { return alternative_text(one, clock); });
    if (!options.empty()) entries.add("alternatives", in_brackets(options));
    entries.add_choice("per", step.per, kTimePerNames);
    entries.add_time_if_set("wafer_interval", step.wafer_interval);
    entries.add_time_if_set("lot_interval", step.lot_interval);
    Entries batch;
    batch.add_if_set("min", step.batch.min);
    batch.add_if_set("max", step.batch.max);
    entries.add_map("batch", batch);
    entries.add_time_if_set("setup_time", step.setup_time);
    entries.add_unless("any_setup", step.any_setup, false);
    if (step.sample != 1) entries.add("sample", share_text(step.sample));
    if (step.rework) {
        Entries rework;
        rework.add_name("to", step.rework->to);
        rework.add("chance", share_text(step.rework->chance));
        entries.add_map("rework", rework);
    }
    entries.add_name("same_tool_as", step.same_tool_as);
    if (!step.timers.empty()) {
        entries.add("timer",
                    one_or_list(texts_of(step.timers, [&](const Timer& one) { return timer_text(one, clock); })));
    }
    return entries.in_braces();
}

}  // namespace

std::vector<std::string> step_texts(const std::vector<Step>& steps, const Clock& clock) {
    return texts_of(steps, [&](const Step& step) { return step_text(step, clock); });
}

std::string route_text(const Route& route, const Clock& clock) {
    return fmt::format("\n  {}:{}", name_text(route.name), with_dashes(step_texts(route.steps, clock), 4));
}

}  // namespace lotflow::yaml
