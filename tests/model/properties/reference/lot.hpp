#pragma once
#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "tests/model/properties/reference/clocks.hpp"
#include "tests/model/properties/reference/tool.hpp"

namespace lotflow::properties::reference {

/// One for each machine that can do the step.
[[nodiscard]] inline std::vector<const Task*> ways_of(const Task& step) {
    std::vector<const Task*> ways{&step};
    for (const Task& other : step.others) ways.push_back(&other);
    return ways;
}

/// All that the reference simulator knows of a job.
struct Lot {
    /// A lot is `moving` until it reaches the first of its queues.
    enum class State : std::uint8_t { unreleased, moving, waiting, in_setup, working, gone };

    /// A machine that can do the lot's step, and when the lot gets there.
    struct Way {
        const Task* task = nullptr;
        Time arrival{};
        bool arrived = false;
    };

    std::uint32_t index = 0;
    const Job* job = nullptr;
    const Itinerary* itinerary = nullptr;
    /// In the sequence.
    std::size_t place = 0;
    Clocks clocks{*itinerary};
    State state = State::unreleased;
    std::uint32_t step = itinerary->first_step;
    /// Once a tool has taken the lot, only the way to that tool.
    std::vector<Way> ways{};
    /// The machines whose line the lot has left.
    std::set<std::uint32_t> machines_seen{};
    /// By step, the tool that took it last.
    std::map<std::uint32_t, Tool*> tools{};
    /// Of its latest operation: the place in the trace, and the start and the end in the tool's own time.
    std::size_t operation = 0;
    Time start{};
    Time end{};

    [[nodiscard]] bool in_tool() const { return state == State::in_setup || state == State::working; }

    /// Null unless the lot is in the machine's queue.
    [[nodiscard]] const Way* queued_at(std::uint32_t machine) const {
        for (const Way& way : ways) {
            if (state == State::waiting && way.arrived && way.task->machine == machine) return &way;
        }
        return nullptr;
    }

    /// Whether its dedication lets the tool do its step.
    [[nodiscard]] bool accepts(const Tool& tool) const {
        const auto earlier = itinerary->tasks[step].same_tool_as;
        return !earlier || !tools.contains(*earlier) || tools.at(*earlier) == &tool;
    }

    /// The steps that the machine can do, and that no tool has taken yet.
    [[nodiscard]] std::vector<const Task*> tasks_ahead(std::uint32_t machine) const {
        std::vector<const Task*> ahead;
        if (state == State::gone) return ahead;
        for (std::size_t next = step + (in_tool() ? 1 : 0); next < itinerary->tasks.size(); ++next) {
            for (const Task* task : ways_of(itinerary->tasks[next])) {
                if (task->machine == machine) ahead.push_back(task);
            }
        }
        return ahead;
    }

    void leave_lines_of(std::uint32_t passed) {
        for (const Task* task : ways_of(itinerary->tasks[passed])) machines_seen.insert(task->machine);
    }
};

}  // namespace lotflow::properties::reference
