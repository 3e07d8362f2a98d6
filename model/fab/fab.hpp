#pragma once
#include <memory>

#include "model/scenario/input_error.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

struct FabTables;

/// A scenario compiled for the simulator. It never changes, so copies are cheap and threads may share one.
class Fab {
public:
    /// Throws InputError if the scenario is not valid.
    explicit Fab(Scenario scenario);
    // A move is a copy, which leaves no Fab without its tables.
    Fab(const Fab&) = default;
    Fab& operator=(const Fab&) = default;
    ~Fab() = default;

    [[nodiscard]] const Scenario& scenario() const;
    /// Whether a machine that some job visits has `dispatch: sequence` or ranks by `priority`.
    [[nodiscard]] bool follows_sequence() const;

    /// Whether runs differ from seed to seed.
    [[nodiscard]] bool is_random() const;
    /// Whether a release stream has no `count`, so that a run needs `simulation.until`.
    [[nodiscard]] bool is_endless() const;

    /// For lotflow itself: no installed header defines the type.
    [[nodiscard]] const FabTables& tables() const { return *tables_; }

private:
    std::shared_ptr<const FabTables> tables_;
};

}  // namespace lotflow
