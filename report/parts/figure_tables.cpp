#include "report/parts/figure_tables.hpp"

#include <algorithm>
#include <cmath>

#include "report/formats/cell.hpp"
#include "report/formats/table_text.hpp"

namespace lotflow::report {
namespace {

Table labelled_table(std::span<const Record> records, const Record& shape) {
    Table table;
    for (const Record::Label& label : shape.labels) table.columns.emplace_back(label.name);
    for (const Record& record : records) {
        std::vector<Cell>& row = table.rows.emplace_back();
        for (const Record::Label& label : record.labels) row.emplace_back(label.text);
    }
    return table;
}

template <class CellOf>
void add_column(Table& table, std::string heading, std::span<const Record> records, CellOf cell_of) {
    table.columns.push_back(std::move(heading));
    for (std::size_t row = 0; row < records.size(); ++row) table.rows[row].push_back(cell_of(records[row]));
}

}  // namespace

Table exact_table(std::span<const Record> records, bool with_intervals, const Record& blank) {
    const Record& shape = records.empty() ? blank : records.front();
    Table table = labelled_table(records, shape);
    for (const Figure& figure : shape.figures) {
        const std::string name(figure.name);
        add_column(table, name, records, [&](const Record& record) { return known(record[name].mean); });
        if (!with_intervals) continue;
        add_column(table, name + "_ci95", records, [&](const Record& record) { return known(record[name].ci95); });
    }
    return table;
}

Table exact_list(const std::string& heading, const Record& record, bool with_intervals) {
    Table table{.columns = {heading, "value"}};
    if (with_intervals) table.columns.emplace_back("value_ci95");
    for (const Figure& figure : record.figures) {
        table.rows.push_back({figure.name, known(figure.estimate.mean)});
        if (with_intervals) table.rows.back().push_back(known(figure.estimate.ci95));
    }
    return table;
}

Json exact_object(const Record& record, bool with_intervals) {
    const Table table = exact_table({&record, 1}, with_intervals);
    return Json::object(Json::members(table, 0));
}

Cell Shown::cell(double value, TimeUnit unit) const {
    if (std::isnan(value)) return {};
    if (scale == percent) value *= 100;
    if (scale == per_day) value *= in_units(length_of(TimeUnit::days), unit);
    const double size = std::abs(value);
    double steps = size < 0.01 ? 1000 : 100;
    if (scale == percent || size >= 100) steps = 10;
    if (size >= 10'000) steps = 1;
    return std::round(value * steps) / steps + 0.0;  // Adding 0 turns -0 into 0.
}

Shown shown_as(std::string_view figure) {
    if (figure == "throughput") return {figure, "lots/day", Shown::per_day};
    if (figure == "on_time_share") return {figure, "on_time%", Shown::percent};
    if (figure == "timer_violation_share") return {figure, "timers_violated%", Shown::percent};
    return {figure, figure};
}

Table shown_table(std::span<const Record> records, std::span<const Shown> columns, TimeUnit unit) {
    if (records.empty()) return {};
    Table table = labelled_table(records, records.front());
    for (const Shown& shown : columns) {
        const auto is_above_zero = [&](const Record& record) { return record[shown.figure].mean > 0; };
        if (shown.detail == Shown::unless_zero && std::ranges::none_of(records, is_above_zero)) continue;
        add_column(table, std::string(shown.heading), records,
                   [&](const Record& record) { return shown.cell(record[shown.figure].mean, unit); });
        if (shown.detail != Shown::interval) continue;
        add_column(table, kIntervalHeading, records,
                   [&](const Record& record) { return shown.cell(record[shown.figure].ci95, unit); });
    }
    return table;
}

}  // namespace lotflow::report
