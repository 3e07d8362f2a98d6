#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "report/calls.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/options/option.hpp"

// The options of each request, in the order of --help.
namespace lotflow::report {

[[nodiscard]] Options options_of(InitRequest& request);
[[nodiscard]] Options options_of(CheckRequest& request);
[[nodiscard]] Options options_of(SimulateRequest& request);
[[nodiscard]] Options options_of(OptimizeRequest& request);
[[nodiscard]] Options options_of(CompareRequest& request);
[[nodiscard]] Options options_of(ExperimentRequest& request);
[[nodiscard]] Options options_of(RepeatRequest& request);
[[nodiscard]] Options options_of(GenerateRequest& request);
[[nodiscard]] Options options_of(ImportRequest& request);

/// The request as its words would give it. Throws InputError if the command would refuse those.
template <class Request>
[[nodiscard]] Request checked(const std::string& command, Request request) {
    check_options(command, options_of(request));
    return request;
}

/// The command line that stands for the request in its record.
template <class Request>
[[nodiscard]] std::vector<std::string> command_of(const std::string& command, Request request, const Monitor& monitor) {
    const std::vector<std::string>& typed = host_of(monitor).command;
    return typed.empty() ? words_of(command, options_of(request)) : typed;
}

/// An option that is short for a --set. As a setting, it is saved with a search and replayed with it.
struct Shorthand {
    std::string_view name;
    std::string_view prefix;
};

inline constexpr Shorthand kUntil{"--until", "simulation.until="};
inline constexpr Shorthand kWarmup{"--warmup", "simulation.warmup="};
inline constexpr Shorthand kReplications{"--replications", "simulation.replications="};

/// Null if no option is short for the setting.
[[nodiscard]] const Shorthand* shorthand_of(std::string_view setting);

}  // namespace lotflow::report
