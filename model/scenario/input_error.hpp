#pragma once
#include <stdexcept>
#include <string>
#include <vector>

#include "model/scenario/source.hpp"

namespace lotflow {

/// One thing that is wrong with an input, or doubtful in it.
struct Diagnostic {
    Position position;
    /// What is wrong, and what would be right.
    std::string message;

    /// "FILE:LINE:COLUMN: message", with as much of the place as is known; "FILE:SHEET!C3: message" in a workbook.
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

}  // namespace lotflow
