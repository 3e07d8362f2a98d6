#include "model/scenario/input_error.hpp"

#include <utility>

#include <fmt/format.h>

namespace lotflow {
namespace {

/// 1 is A, and 27 is AA.
std::string column_letters(std::uint32_t column) {
    std::string letters;
    for (; column > 0; column = (column - 1) / 26) letters.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
    return letters;
}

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
    if (position.is_cell && position.line > 0)
        return fmt::format("{}!{}{}: {}", place, column_letters(position.column), position.line, message);
    if (position.line > 0) place += fmt::format(":{}", position.line);
    if (position.line > 0 && position.column > 0) place += fmt::format(":{}", position.column);
    return place + ": " + message;
}

InputError::InputError(std::vector<Diagnostic> problems)
    : std::runtime_error(one_line_each(problems)), problems_(std::move(problems)) {}

InputError::InputError(Position position, std::string message)
    : InputError(std::vector<Diagnostic>{{std::move(position), std::move(message)}}) {}

}  // namespace lotflow
