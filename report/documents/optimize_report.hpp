#pragma once
#include "report/folders/report.hpp"
#include "report/parts/front_report.hpp"
#include "optimizer/run/steering/search_log.hpp"

namespace lotflow::report {

/// The result of `optimize`.
class OptimizeReport final : public SearchReport {
public:
    using SearchReport::SearchReport;

    [[nodiscard]] static std::vector<std::string> file_names(const Scenario& scenario);

    [[nodiscard]] std::string text() const override;
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor) const override;
    [[nodiscard]] std::string page(const std::optional<std::string>& folder, const Monitor& monitor) const override;

private:
    [[nodiscard]] std::string make_json() const override;
    [[nodiscard]] Table sequences() const;
    /// Of the compromise, which it simulates again.
    [[nodiscard]] Table dispatch(const Monitor& monitor) const;
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] std::string next_steps() const;
};

}  // namespace lotflow::report
