#pragma once
#include <cstddef>
#include <string>
#include <vector>

#include "model/fab/flow_graph.hpp"
#include "model/fab/load/load.hpp"
#include "report/folders/report.hpp"
#include "report/monitor.hpp"
#include "report/table.hpp"

namespace lotflow::report {

/// The result of `check`.
class LayoutReport final : public Report {
public:
    LayoutReport(const Fab& fab, FlowGraph graph, ExpectedLoad load, std::vector<bool> overloaded, bool all_rows);

    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::vector<std::string> table_names() const override;
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor) const override;
    [[nodiscard]] std::string graph() const { return to_graphviz(fab_.scenario(), graph_); }

private:
    [[nodiscard]] std::string make_json() const override;
    [[nodiscard]] std::vector<std::string> names_of(const std::vector<std::uint32_t>& machines) const;

    [[nodiscard]] std::string remarks() const;

    Fab fab_;
    FlowGraph graph_;
    ExpectedLoad load_;
    std::vector<bool> overloaded_;
    std::size_t shown_rows_;
    Table machines_;
    Table routes_;
    Table timers_;
    Table releases_;
    Table products_;
    std::vector<std::string> objectives_;
};

}  // namespace lotflow::report
