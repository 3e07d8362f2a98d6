#pragma once
#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/estimate.hpp"
#include "model/results/outcome.hpp"
#include "model/results/statistics.hpp"
#include "model/scenario/scenario.hpp"

// What runs show, as named numbers: pooling, pairing and every form of report then treat all figures alike.
// docs/long-runs.md defines each.
namespace lotflow {

struct Figure {
    /// Refers to a string literal.
    std::string_view name;
    /// Over the runs in which the figure has a value.
    Estimate estimate;

    Figure(std::string_view figure_name, const Estimate& pooled) : name(figure_name), estimate(pooled) {}
    /// Of one run; NaN if it has no value there.
    Figure(std::string_view figure_name, double value);
};

/// The figures of one thing, such as a machine.
struct Record {
    struct Label {
        std::string_view name;
        std::string text;
    };

    std::vector<Label> labels{};
    std::vector<Figure> figures{};

    /// Throws std::out_of_range for an unknown name.
    [[nodiscard]] const Estimate& operator[](std::string_view name) const;
    [[nodiscard]] const std::string& name() const { return labels.front().text; }
};

struct Results {
    Record objectives{};
    /// The fab as a whole.
    Record fab{};
    std::vector<Record> products{};
    std::vector<Record> machines{};
    /// Of the machines that name one.
    std::vector<Record> areas{};
    std::vector<Record> timers{};
    /// With `until`: the mean work in process in equal parts of the run, the warm-up included.
    std::vector<Record> wip_over_time{};
};

/// The figures of Results::fab by which rules and the cells of a study are compared, beside their objectives.
inline constexpr auto kLongRunMeasures = std::to_array<std::string_view>(
    {"throughput", "cycle_time", "p95_cycle_time", "on_time_share", "mean_wip", "unfinished", "timer_violation_share"});

/// The figures of one run.
[[nodiscard]] Results results_of(const Scenario& scenario, const Outcome& outcome, const Statistics& statistics);

/// Records of nothing, which give their columns to a table without rows.
[[nodiscard]] Record blank_area();
[[nodiscard]] Record blank_timer();

/// As estimate_of, without the values that are NaN.
[[nodiscard]] Estimate estimate_of_known(std::span<const double> values);

/// The machine with the highest `busy_share`; null if none did any work.
[[nodiscard]] const Record* bottleneck(const Results& results);

/// The mean work in process in the first and the last fifth of the time after the warm-up.
struct WipGrowth {
    double from = 0;
    double to = 0;
};

/// Empty unless it rose from each fifth to the next, and by more than a lot and 5% in all.
[[nodiscard]] std::optional<WipGrowth> wip_growth(const Scenario& scenario, const Results& results);

}  // namespace lotflow
