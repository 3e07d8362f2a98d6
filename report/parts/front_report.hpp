#pragma once
#include "optimizer/run/optimize.hpp"
#include "optimizer/run/steering/resumable_search.hpp"
#include "optimizer/run/steering/search_log.hpp"
#include "optimizer/run/steering/search_run.hpp"
#include "report/calls.hpp"
#include "report/formats/json.hpp"
#include "report/table.hpp"

namespace lotflow::report {

inline constexpr const char* kFrontFile = "front.json";

/// A search and its front, as `optimize` and `compare` show them. The front may be empty.
class FrontReport {
public:
    FrontReport(SearchInput input, OptimizeRequest request, SteeredSearch search);

    [[nodiscard]] const SearchInput& input() const { return input_; }
    [[nodiscard]] const Scenario& scenario() const { return input_.fab.scenario(); }
    [[nodiscard]] const OptimizeRequest& request() const { return request_; }
    [[nodiscard]] const Optimization& found() const { return found_; }
    [[nodiscard]] Ending ending() const { return log_.ending; }

    /// The number of the suggested compromise, from 1.
    [[nodiscard]] std::size_t pick() const { return compromise_ + 1; }

    /// A row for each point, for the eye: the compromise is marked.
    [[nodiscard]] Table points() const;
    /// The same for a CSV file, with the fresh figures.
    [[nodiscard]] Table exact_points() const;
    /// How the best values fell during the search.
    [[nodiscard]] Table progress() const;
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

    SearchInput input_;
    OptimizeRequest request_;
    Optimization found_;
    SearchLog log_;
    std::vector<double> weights_;
    std::size_t compromise_;
};

}  // namespace lotflow::report
