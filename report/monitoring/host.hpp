#pragma once
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/scenario/input_error.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/run/steering/search_run.hpp"
#include "report/monitor.hpp"

namespace lotflow {
class Cluster;
}

namespace lotflow::report {

class UnfinishedFiles;

/// What lotflow's own callers add to a call, beyond its request.
struct Host {
    /// What the record of a run has for `repeat`, beside the command.
    struct Repeated {
        /// The copy of the scenario or the study.
        std::filesystem::path input;
        std::optional<EarlyEnd> early_end;
        std::optional<std::string> fingerprint;
    };

    /// The command as it was typed, for the record. If it is empty, the request is spelt out.
    std::vector<std::string> command{};
    /// Other ranks, which share searches, replications and studies.
    Cluster* cluster = nullptr;
    UnfinishedFiles* unfinished_files = nullptr;
    /// Called once a stop would give a result, and no longer just lose the work.
    std::function<void()> on_worth_stopping{};
    std::optional<Repeated> repeated{};
};

// A monitor's parts, for which it does not matter whether they are set.

[[nodiscard]] inline const Host& host_of(const Monitor& monitor) {
    static const Host none;
    return monitor.host == nullptr ? none : *monitor.host;
}

inline void note(const Monitor& monitor, const Diagnostic& remark) {
    if (monitor.on_note) monitor.on_note(remark);
}

inline void warn(const Monitor& monitor, const Diagnostic& warning) {
    if (monitor.on_warning) monitor.on_warning(warning);
}

[[nodiscard]] inline bool is_stopping(const Monitor& monitor) { return monitor.should_stop && monitor.should_stop(); }

inline void leave_if_stopping(const Monitor& monitor) { throw_if_stopped(monitor.should_stop); }

}  // namespace lotflow::report
