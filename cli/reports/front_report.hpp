#pragma once
#include "cli/commands/commands.hpp"
#include "cli/output/json.hpp"
#include "cli/output/table.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow::cli {

/// A front, as `optimize` and `compare` show it. The front may be empty.
class FrontReport {
public:
    /// The arguments must outlive the report.
    FrontReport(const Fab& fab, const Optimization& result, const OptimizeCommand& command);

    /// The number of the suggested compromise, from 1.
    [[nodiscard]] std::size_t pick() const { return compromise_ + 1; }

    /// A row for each point, for the eye: the compromise is marked.
    [[nodiscard]] Table points() const;
    /// The same for a CSV file, with the fresh figures.
    [[nodiscard]] Table exact_points() const;
    /// The sections on broken constraints and fresh replications, where there are any.
    [[nodiscard]] std::string checks() const;
    /// What a user must know before relying on the front.
    [[nodiscard]] std::vector<std::string> doubts() const;
    /// The members of the JSON document.
    [[nodiscard]] std::vector<Json::Member> members() const;
    /// The command that shows the compromise, once the JSON is in the file `saved`.
    [[nodiscard]] std::string replay(const std::string& saved) const;

private:
    [[nodiscard]] Table values() const;
    [[nodiscard]] Table fresh_values() const;
    [[nodiscard]] bool misses_constraints() const;

    const Scenario& scenario_;
    const Optimization& result_;
    const OptimizeCommand& command_;
    std::vector<double> weights_;
    std::size_t compromise_;
};

}  // namespace lotflow::cli
