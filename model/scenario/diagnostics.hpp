#pragma once
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "lotflow/model/scenario/source.hpp"

namespace lotflow {

/// One thing that is wrong with an input, or doubtful in it.
struct Diagnostic {
    Position position;
    /// What is wrong, and what would be right.
    std::string message;

    /// "FILE:LINE:COLUMN: message", with as much of the place as is known.
    [[nodiscard]] std::string text() const;
};

/// Bad input. `what()` has one line for each problem.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Diagnostic> problems);
    InputError(Position position, std::string message);

    [[nodiscard]] const std::vector<Diagnostic>& problems() const { return problems_; }

private:
    std::vector<Diagnostic> problems_;
};

/// Collects the problems of an input, so that they are reported together.
class Diagnostics {
public:
    static constexpr std::size_t kMaxErrors = 20;

    /// Throws InputError once there are more than kMaxErrors. A repeat of an earlier error is dropped.
    void error(const Position& position, std::string message);
    void warning(const Position& position, std::string message);

    [[nodiscard]] bool has_errors() const { return !errors_.empty(); }
    /// Throws InputError if there was an error.
    void throw_errors() const;
    [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

private:
    std::vector<Diagnostic> errors_;
    std::vector<Diagnostic> warnings_;
};

/// The message for a name that is not among `valid`, with the nearest valid name or a list of them:
/// "unknown machine 'ovn'; did you mean 'oven'?"
[[nodiscard]] std::string unknown_name(std::string_view kind, std::string_view name,
                                       std::span<const std::string> valid);

}  // namespace lotflow
