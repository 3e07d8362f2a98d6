#include "model/scenario/diagnostics.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kMostNamesListed = 16;
/// An anchor's fault comes up again at each of its aliases, and there may be millions.
constexpr std::size_t kMostErrorsWithRepeats = 500;

std::string_view file_of(const Diagnostic& problem) {
    return problem.position.file ? std::string_view(*problem.position.file) : std::string_view();
}

bool is_among(const Diagnostic& problem, const std::vector<Diagnostic>& earlier) {
    return std::any_of(earlier.begin(), earlier.end(), [&](const Diagnostic& other) {
        return other.position.line == problem.position.line && other.position.column == problem.position.column &&
               other.message == problem.message && file_of(other) == file_of(problem);
    });
}

std::vector<Diagnostic> without_repeats(const std::vector<Diagnostic>& problems) {
    std::vector<Diagnostic> distinct;
    for (const Diagnostic& problem : problems) {
        if (!is_among(problem, distinct)) distinct.push_back(problem);
    }
    return distinct;
}

/// Each file's problems from top to bottom, and the files in the order of their first problem.
std::vector<Diagnostic> in_reading_order(const std::vector<Diagnostic>& problems) {
    const auto place = [&](const Diagnostic& problem) {
        const auto first = std::find_if(problems.begin(), problems.end(),
                                        [&](const Diagnostic& other) { return file_of(other) == file_of(problem); });
        return std::tuple(first, problem.position.line, problem.position.column);
    };
    std::vector<Diagnostic> sorted = problems;
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&](const Diagnostic& a, const Diagnostic& b) { return place(a) < place(b); });
    return sorted;
}

/// The combining marks from U+0300 on.
bool has_loose_accent(std::string_view name) { return name.find_first_of("\xCC\xCD") != std::string_view::npos; }

}  // namespace

void Diagnostics::error(const Position& position, std::string message) {
    errors_.push_back({position, std::move(message)});
    if (errors_.size() <= kMaxErrors) return;
    std::vector<Diagnostic> problems = without_repeats(errors_);
    if (problems.size() <= kMaxErrors && errors_.size() < kMostErrorsWithRepeats) return;
    problems.resize(std::min(problems.size(), kMaxErrors));
    problems = in_reading_order(problems);
    const Position whole_file{.file = position.file};
    problems.push_back(
        {whole_file, fmt::format("stopped after {} error{}", problems.size(), problems.size() > 1 ? "s" : "")});
    throw InputError(std::move(problems));
}

void Diagnostics::warning(const Position& position, std::string message) {
    warnings_.push_back({position, std::move(message)});
}

void Diagnostics::throw_errors() const {
    if (has_errors()) throw InputError(in_reading_order(without_repeats(errors_)));
}

std::string unknown_name(std::string_view kind, std::string_view name, std::span<const std::string> valid) {
    std::string unknown = fmt::format("unknown {} {}", kind, in_quotes(name));
    if (valid.empty()) return unknown + "; none is defined";
    if (has_loose_accent(name) != std::any_of(valid.begin(), valid.end(), has_loose_accent)) {
        unknown += " (names that look alike differ if one stores its accents as separate characters)";
    }
    if (const auto nearest = nearest_name(name, valid)) {
        return fmt::format("{}; did you mean {}?", unknown, in_quotes(*nearest));
    }
    const auto listed = valid.first(std::min(valid.size(), kMostNamesListed));
    const std::size_t more = valid.size() - listed.size();
    return fmt::format("{}; expected {}{}{}", unknown, valid.size() > 1 ? "one of " : "", fmt::join(listed, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
}

}  // namespace lotflow
