#pragma once
#include <string>
#include <variant>
#include <vector>

#include "report/calls.hpp"

namespace lotflow::cli {

/// --help, --version, and the commands that only print a text.
struct PrintRequest {
    std::string text;
};

/// What the user asked for: one call of the library, and the form in which to print its result.
struct Command {
    std::variant<PrintRequest, report::InitRequest, report::CheckRequest, report::SimulateRequest,
                 report::OptimizeRequest, report::CompareRequest, report::ExperimentRequest, report::RepeatRequest,
                 report::GenerateRequest, report::ImportRequest>
        request;
    bool json = false;
    bool graph = false;
    /// As they were typed, for the record of the run.
    std::vector<std::string> words{};
};

/// Throws InputError for bad usage.
[[nodiscard]] Command parse_command_line(int argc, const char* const* argv);

}  // namespace lotflow::cli
