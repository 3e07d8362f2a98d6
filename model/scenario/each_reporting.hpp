#pragma once
#include "model/scenario/diagnostics.hpp"

namespace lotflow {

/// Does the action for each item, also after one that throws InputError. Then throws all those errors together.
template <class Items, class Action>
void each_reporting(const Items& items, Action action) {
    Diagnostics diagnostics;
    for (const auto& item : items) {
        try {
            action(item);
        } catch (const InputError& error) {
            for (const Diagnostic& problem : error.problems()) diagnostics.error(problem.position, problem.message);
        }
    }
    diagnostics.throw_errors();
}

}  // namespace lotflow
