#include "lotflow/model/fab/fab.hpp"

#include <algorithm>
#include <utility>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/scenario/validate.hpp"

namespace lotflow {

Fab::Fab(Scenario scenario) {
    Diagnostics diagnostics;
    validate(scenario, diagnostics);
    diagnostics.throw_errors();

    auto tables = std::make_shared<FabTables>();
    tables->scenario = std::move(scenario);
    compile(*tables);
    tables_ = std::move(tables);
}

const Scenario& Fab::scenario() const { return tables_->scenario; }

bool Fab::follows_sequence() const {
    return std::any_of(tables_->lanes.begin(), tables_->lanes.end(), [&](const LaneRow& lane) {
        const std::vector<Choice>& rules = tables_->written_machine(lane.machine).dispatch;
        return std::any_of(rules.begin(), rules.end(),
                           [](const Choice& rule) { return rule.name == "sequence" || rule.name == "priority"; });
    });
}

}  // namespace lotflow
