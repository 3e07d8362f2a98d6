#pragma once
#include <span>
#include <string_view>

#include "model/results/figures.hpp"
#include "report/formats/json.hpp"

// Records as tables: exact for CSV and JSON, and chosen and rounded for the eye.
namespace lotflow::report {

/// A row for each record. With intervals, NAME_ci95 follows each figure. Without records, the columns are
/// those of `blank`.
[[nodiscard]] Table exact_table(std::span<const Record> records, bool with_intervals, const Record& blank = {});
/// A row for each figure of the record, whose name goes under `heading`.
[[nodiscard]] Table exact_list(const std::string& heading, const Record& record, bool with_intervals);
/// The figures as one object.
[[nodiscard]] Json exact_object(const Record& record, bool with_intervals);

/// How text shows a figure.
struct Shown {
    enum Scale : std::uint8_t { plain, percent, per_day };
    enum Detail : std::uint8_t { mean, interval, unless_zero };

    std::string_view figure;
    std::string_view heading;
    Scale scale = plain;
    Detail detail = interval;

    /// Scaled, and rounded the more the larger it is; empty for NaN.
    [[nodiscard]] Cell cell(double value, TimeUnit unit) const;
};

/// A figure of Results::fab or an objective, under a heading that names its scale.
[[nodiscard]] Shown shown_as(std::string_view figure);

/// The labels, and the given figures.
[[nodiscard]] Table shown_table(std::span<const Record> records, std::span<const Shown> columns, TimeUnit unit);

}  // namespace lotflow::report
