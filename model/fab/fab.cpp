#include "model/fab/fab.hpp"

#include <algorithm>
#include <utility>

#include "model/fab/tables.hpp"
#include "model/validation/validate.hpp"

namespace lotflow {

Fab::Fab(Scenario scenario) {
    Diagnostics diagnostics;
    validate(scenario, diagnostics);
    diagnostics.throw_errors();
    tables_ = std::make_shared<const FabTables>(std::move(scenario));
}

const Scenario& Fab::scenario() const { return tables_->scenario; }

bool Fab::is_random() const { return tables_->is_random; }

bool Fab::is_endless() const {
    return std::any_of(scenario().releases.begin(), scenario().releases.end(),
                       [](auto& stream) { return !stream.count; });
}

bool Fab::follows_sequence() const {
    return std::any_of(tables_->lanes.begin(), tables_->lanes.end(), [&](const LaneRow& lane) {
        return lotflow::follows_sequence(*tables_->machines[lane.machine].written);
    });
}

bool follows_sequence(const Machine& machine) {
    return std::any_of(machine.dispatch.begin(), machine.dispatch.end(),
                       [](const Choice& rule) { return rule.name == "sequence" || rule.name == "priority"; });
}

}  // namespace lotflow
