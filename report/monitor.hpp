#pragma once
#include <functional>
#include <string>

#include "model/scenario/input_error.hpp"
#include "optimizer/execution/stop.hpp"

namespace lotflow::report {

class Result;
struct Host;

/// How far one stage of a call has come.
struct Progress {
    /// Such as "3 of 10 runs".
    std::string text{};
    /// From 0 to 1.
    double share = 0;
    /// Infinite while it is unknown.
    double seconds_left = 0;
    /// The stage is over. Another may follow.
    bool is_last = false;
};

/// How a call speaks to its caller, and how it is stopped. Any of these may be left empty.
struct Monitor {
    /// What the call has decided or found, such as that it goes on from a checkpoint.
    std::function<void(const Diagnostic&)> on_note{};
    /// What is doubtful in the input or in the result.
    std::function<void(const Diagnostic&)> on_warning{};
    /// Called five times a second at most and at the end of each stage, by any thread, but by one at a time.
    std::function<void(const Progress&)> on_progress{};
    /// Asked often, and by several threads at once. Once it says true, it must go on saying so.
    StopCheck should_stop{};
    /// Gets a result that can be saved, before the call returns it. So it is not lost if the call throws instead,
    /// because `out` or the last checkpoint could not be written.
    std::function<void(const Result&)> on_result{};
    /// For lotflow itself: no installed header defines the type.
    const Host* host = nullptr;
};

}  // namespace lotflow::report
