#pragma once
#include <string>
#include <vector>

#include "cli/output/table.hpp"
#include "model/fab/flow_graph.hpp"
#include "model/fab/load/load.hpp"

namespace lotflow::cli {

/// The result of `check`.
class LayoutReport {
public:
    /// The arguments must outlive the report.
    LayoutReport(const Fab& fab, const FlowGraph& graph, const ExpectedLoad& load, const std::vector<bool>& overloaded,
                 bool all_rows);

    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string json() const;

private:
    [[nodiscard]] std::vector<std::string> names_of(const std::vector<std::uint32_t>& machines) const;

    [[nodiscard]] std::string remarks() const;

    const Fab& fab_;
    const FlowGraph& graph_;
    const ExpectedLoad& load_;
    const std::vector<bool>& overloaded_;
    std::size_t shown_rows_;
    Table machines_;
    Table routes_;
    Table timers_;
    Table releases_;
    Table products_;
    std::vector<std::string> objectives_;
};

}  // namespace lotflow::cli
