#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/scenario/scenario.hpp"
#include "report/documents/search_report.hpp"
#include "report/monitor.hpp"
#include "report/table.hpp"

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
