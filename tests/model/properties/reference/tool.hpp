#pragma once
#include <cstdint>
#include <optional>

#include "tests/model/properties/cases/itinerary.hpp"
#include "tests/model/properties/reference/stops.hpp"

namespace lotflow::properties::reference {

/// All that the reference simulator knows of a tool.
struct Tool {
    enum class State : std::uint8_t { idle, setting_up, working };

    const Machine* settings = nullptr;
    std::uint32_t machine = 0;
    std::uint32_t index = 0;
    Stops stops;
    State state = State::idle;
    /// The tool's own time, which stands still while a stop halts it. All its work is timed by this.
    Time own_time{};
    /// In its own time: the end of the setup, or when it can take its next lot.
    Time busy_until{};
    /// The later a tool has begun its setup or its operation, or has become free, the higher this is.
    std::uint64_t turn = 0;
    /// Null before its first job.
    const Task* set_up_for = nullptr;
    /// The lots that are still missing from its minimum run.
    int owed = 0;

    [[nodiscard]] bool free() const { return state == State::idle && !stops.stopped(); }
    [[nodiscard]] Time setup_for(const Task& task) const { return setup_between(*settings, set_up_for, task); }

    /// The instant at which its own time will read `reading`; kNever while that stands still.
    [[nodiscard]] Time when(Time reading, Time now) const { return stops.halted() ? kNever : now + reading - own_time; }

    void change_to(const Task& task) {
        if (task.step->any_setup) return;
        if (set_up_for != nullptr && set_up_for->family != task.family) owed = min_run_of(task.family);
        set_up_for = &task;
    }

private:
    [[nodiscard]] int min_run_of(const std::string& family) const {
        if (!settings->setup) return 0;
        int of_others = 0;
        for (const MinRun& run : settings->setup->min_run) {
            if (run.family == family) return run.lots;
            if (run.family.empty()) of_others = run.lots;
        }
        return of_others;
    }
};

}  // namespace lotflow::properties::reference
