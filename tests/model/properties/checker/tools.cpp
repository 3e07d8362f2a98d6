#include <algorithm>

#include "tests/model/properties/checker/evidence.hpp"

namespace lotflow::properties {
namespace {

int min_run_of(const Machine& machine, const std::string& family) {
    int lots = 0;
    if (!machine.setup) return lots;
    for (const MinRun& run : machine.setup->min_run) {
        if (run.family == family) return run.lots;
        if (run.family.empty()) lots = run.lots;
    }
    return lots;
}

ToolSetup setup_after(const Evidence& evidence, const Batch& batch, ToolSetup setup) {
    const Task& lead = evidence.task(*batch.front());
    if (lead.step->any_setup) return setup;
    if (setup.task != nullptr && setup.task->family != lead.family) {
        setup.owed = min_run_of(evidence.scenario.machines[lead.machine], lead.family);
    }
    return {&lead, std::max(setup.owed - static_cast<int>(evidence.started(batch).size()), 0)};
}

void follow(Evidence& evidence, Tool& tool) {
    std::ranges::stable_sort(tool.stops, {}, &Trace::Stop::start);
    std::vector<Interval> stopped;
    for (const Trace::Stop& stop : tool.stops) {
        stopped.push_back({stop.start, stop.end});
        const bool shifts_pause = tool.machine->shifts && tool.machine->shifts->pause;
        if (stop.kind == StopKind::breakdown || (stop.kind == StopKind::off_shift && shifts_pause)) {
            tool.pauses.push_back(stopped.back());
        }
    }
    ToolSetup setup;
    Time free{};
    const auto idle_until = [&](Time time) {
        for (const Interval gap : gaps(stopped, {free, time})) tool.idlings.push_back({gap, setup});
    };
    for (const Batch& batch : tool.batches) {
        const Trace::Operation& lead = *batch.front();
        idle_until(lead.taken);
        evidence.set_up_for[lead.batch] = setup;
        setup = setup_after(evidence, batch, setup);
        free = lead.tool_freed;
    }
    idle_until(evidence.trace.end);
}

}  // namespace

std::vector<Interval> gaps(std::vector<Interval> covered, Interval whole) {
    std::erase_if(covered, [&](Interval part) { return part.to <= whole.from || part.from >= whole.to; });
    std::ranges::sort(covered, {}, &Interval::from);
    std::vector<Interval> open;
    for (const Interval part : covered) {
        if (whole.from < part.from) open.push_back({whole.from, part.from});
        whole.from = std::max(whole.from, part.to);
    }
    if (whole.from < whole.to) open.push_back(whole);
    return open;
}

Time Tool::worked(Interval time) const {
    Time sum{};
    for (const Interval gap : gaps(pauses, time)) sum += gap.to - gap.from;
    return sum;
}

void follow_tools(Evidence& evidence) {
    for (const Machine& machine : evidence.scenario.machines) {
        std::vector<Tool>& tools = evidence.tools.emplace_back();
        while (std::ssize(tools) < machine.count) tools.push_back({&machine, static_cast<std::uint32_t>(tools.size())});
    }
    for (const auto& [number, batch] : evidence.batches) {
        evidence.tools[batch.front()->machine][batch.front()->tool].batches.push_back(batch);
    }
    for (const Trace::Stop& stop : evidence.trace.stops) {
        evidence.tools.at(stop.machine).at(stop.tool).stops.push_back(stop);
    }
    for (std::vector<Tool>& tools : evidence.tools) {
        for (Tool& tool : tools) follow(evidence, tool);
    }
}

}  // namespace lotflow::properties
