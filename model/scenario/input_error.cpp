#include "lotflow/model/scenario/input_error.hpp"

#include <utility>

#include <fmt/format.h>

namespace lotflow {
namespace {

std::string one_line_each(const std::vector<Diagnostic>& problems) {
    std::string lines;
    for (const Diagnostic& problem : problems) {
        if (!lines.empty()) lines += '\n';
        lines += problem.text();
    }
    return lines;
}

}  // namespace

std::string Diagnostic::text() const {
    if (!position.file) return message;
    std::string place = *position.file;
    if (position.line > 0) place += fmt::format(":{}", position.line);
    if (position.line > 0 && position.column > 0) place += fmt::format(":{}", position.column);
    return place + ": " + message;
}

InputError::InputError(std::vector<Diagnostic> problems)
    : std::runtime_error(one_line_each(problems)), problems_(std::move(problems)) {}

InputError::InputError(Position position, std::string message)
    : InputError(std::vector<Diagnostic>{{std::move(position), std::move(message)}}) {}

}  // namespace lotflow
