#pragma once
#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/estimate.hpp"
#include "model/scenario/objective.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/run/optimize.hpp"
#include "report/monitor.hpp"
#include "report/table.hpp"

namespace lotflow::report {

class Report;
class FolderReport;

/// What a call has found, in every form that the command prints. It never changes, so copies are cheap and threads may
/// share one.
class Result {
public:
    /// For lotflow itself.
    explicit Result(std::shared_ptr<const Report> report) : report_(std::move(report)) {}

    // A move is a copy, which leaves no Result empty.
    Result(const Result&) = default;
    Result& operator=(const Result&) = default;
    ~Result() = default;

    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string json() const;

    /// Such as "front", for the front.csv of a result folder.
    [[nodiscard]] std::vector<std::string> table_names() const;
    /// Throws InputError for another name.
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor = {}) const;

protected:
    std::shared_ptr<const Report> report_;
};

/// A result that also has a page, and a record from which it can be repeated.
class SavableResult : public Result {
public:
    /// For lotflow itself.
    explicit SavableResult(const std::shared_ptr<const FolderReport>& report);

    /// The report.html. That of a search simulates again the schedules that it shows.
    [[nodiscard]] std::string html(const Monitor& monitor = {}) const;
    /// Writes the folder that `out` would have got. Throws InputError if that would overwrite an input or the folder is
    /// in use, and std::system_error.
    void save(const std::filesystem::path& folder, const Monitor& monitor = {}) const;
};

class CheckResult : public Result {
public:
    using Result::Result;

    /// The layout, for Graphviz.
    [[nodiscard]] std::string graph() const;
};

class SimulateResult : public SavableResult {
public:
    using SavableResult::SavableResult;

    /// Over the replications. Any objective will do, whether or not the scenario lists it.
    [[nodiscard]] Estimate objective(Objective objective) const;
};

class SearchResult : public SavableResult {
public:
    using SavableResult::SavableResult;

    /// The scenario under the request's settings. Solutions refer to its jobs and objectives.
    [[nodiscard]] const Scenario& scenario() const;
    /// Its front is empty if a comparison had nothing to search.
    [[nodiscard]] const Optimization& found() const;
    /// The suggested point of the front, as an index.
    [[nodiscard]] std::optional<std::size_t> compromise() const;
};

/// The files that `init` has written.
struct InitResult {
    std::filesystem::path scenario{};
    /// Absent if a file of its name was there.
    std::optional<std::filesystem::path> schema{};
};

}  // namespace lotflow::report
