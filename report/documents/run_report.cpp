#include "report/documents/run_report.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/page/pages.hpp"
#include "report/parts/figure_tables.hpp"
#include "report/parts/headings.hpp"
#include "report/parts/trace_tables.hpp"

namespace lotflow::report {
namespace {

constexpr std::size_t kShownRows = 20;

constexpr auto kProductColumns = std::to_array<Shown>({
    {"throughput", "lots/day", Shown::per_day},
    {"mean_cycle_time", "cycle_time"},
    {"p95_cycle_time", "p95", Shown::plain, Shown::mean},
    {"flow_factor", "flow_factor", Shown::plain, Shown::mean},
    {"on_time_share", "on_time%", Shown::percent},
    {"mean_wip", "wip", Shown::plain, Shown::mean},
    {"scrapped", "scrapped", Shown::plain, Shown::unless_zero},
});

constexpr auto kToolColumns = std::to_array<Shown>({
    {"busy_share", "busy%", Shown::percent},
    {"utilization", "work%", Shown::percent, Shown::mean},
    {"setup", "setup%", Shown::percent, Shown::unless_zero},
    {"down", "down%", Shown::percent, Shown::unless_zero},
    {"maintenance", "maint%", Shown::percent, Shown::unless_zero},
    {"off_shift", "off%", Shown::percent, Shown::unless_zero},
    {"idle", "idle%", Shown::percent, Shown::mean},
    {"mean_queue", "queue", Shown::plain, Shown::mean},
    {"mean_wait", "wait"},
    {"mean_batch_size", "batch", Shown::plain, Shown::mean},
});

constexpr auto kTimerColumns = std::to_array<Shown>({
    {"limit", "limit", Shown::plain, Shown::mean},
    {"checks", "checks", Shown::plain, Shown::mean},
    {"violation_share", "violated%", Shown::percent},
    {"mean_excess", "mean_excess", Shown::plain, Shown::mean},
    {"max_excess", "max_excess", Shown::plain, Shown::mean},
});

std::vector<Record> highest_first(std::vector<Record> records, std::string_view figure) {
    std::ranges::stable_sort(records, std::greater{},
                             [&](const Record& record) { return std::fmax(record[figure].mean, -1); });
    return records;
}

Table shown_totals(const Record& fab, TimeUnit unit) {
    Table table{.columns = {"figure", "value", kIntervalHeading}};
    for (const Figure& figure : fab.figures) {
        if (figure.estimate.count == 0) continue;
        const Shown shown = shown_as(figure.name);
        table.add({shown.heading, shown.cell(figure.estimate.mean, unit), shown.cell(figure.estimate.ci95, unit)});
    }
    return table;
}

std::string bottleneck_text(const Results& results) {
    const Record* machine = bottleneck(results);
    if (machine == nullptr) return "";
    return '\n' + paragraph(fmt::format("The bottleneck is {}: work and setups take {:.1f}% of its available time.",
                                        machine->name(), 100 * (*machine)["busy_share"].mean));
}

/// With a third column of dates, the jobs and the operations would not fit the page in one block.
Table without_arrivals(Table table) {
    const auto is_arrival = [](const std::string& name) { return name == "ready" || name == "arrival"; };
    const auto column = std::ranges::find_if(table.columns, is_arrival) - table.columns.begin();
    if (column == std::ssize(table.columns)) return table;
    table.columns.erase(table.columns.begin() + column);
    for (std::vector<Cell>& row : table.rows) row.erase(row.begin() + column);
    return table;
}

std::string capitalised(std::string_view word) {
    return static_cast<char>(std::toupper(word.front())) + std::string(word.substr(1));
}

}  // namespace

RunReport::RunReport(RunRecord record, const Fab& fab, Results results, std::unique_ptr<const Trace> trace,
                     const SimulateRequest& request)
    : FolderReport(std::move(record)),
      fab_(fab),
      results_(std::move(results)),
      trace_(std::move(trace)),
      path_(request.scenario.path),
      shown_rows_(request.all_rows ? kAllRows : kShownRows),
      has_intervals_(scenario_.simulation.replications > 1) {
    if (trace_) traced_ = trace_tables(scenario_, *trace_);
}

std::vector<std::string> RunReport::file_names(const Scenario& scenario, bool with_trace) {
    std::vector<std::string> names{is_one_schedule(scenario) ? "schedule.json" : "results.json",
                                   "objectives.csv",
                                   "fab.csv",
                                   "products.csv",
                                   "machines.csv",
                                   "areas.csv",
                                   "timers.csv"};
    if (scenario.simulation.until) names.emplace_back("wip_over_time.csv");
    if (with_trace) {
        for (const std::string_view name : kTraceTables) names.push_back(std::string(name) + ".csv");
        names.emplace_back(kDispatchFile);
    }
    return names;
}

Table RunReport::table(std::string_view name, const Monitor& /*monitor*/) const {
    if (name == "objectives") return exact_list("objective", results_.objectives, has_intervals_);
    if (name == "fab") return exact_list("figure", results_.fab, has_intervals_);
    if (name == "products") return exact_table(results_.products, has_intervals_);
    if (name == "machines") return exact_table(results_.machines, has_intervals_);
    if (name == "areas") return exact_table(results_.areas, has_intervals_, blank_area());
    if (name == "timers") return exact_table(results_.timers, has_intervals_, blank_timer());
    if (name == "wip_over_time") return wip_table();
    if (name == "dispatch") return dispatch_list(scenario_, *trace_);
    return traced_.at(static_cast<std::size_t>(std::ranges::find(kTraceTables, name) - kTraceTables.begin()));
}

std::string RunReport::page(const std::optional<std::string>& /*folder*/, const Monitor& /*monitor*/) const {
    return simulate_page(fab_, results_, trace_.get(), path_, record().seed);
}

Table RunReport::wip_table() const {
    Table table = exact_table(results_.wip_over_time, has_intervals_);
    table.columns.insert(table.columns.begin(), {"from", "to"});
    table.unit = scenario_.time_unit;
    table.start = scenario_.start;
    const auto parts = static_cast<Time::rep>(table.rows.size());
    const Time until = scenario_.simulation.until.value_or(Time::zero());
    const auto edge = [&](std::size_t part) {
        const auto count = static_cast<Time::rep>(part);
        return Cell::instant(until / parts * count + until % parts * count / parts);
    };
    for (std::size_t part = 0; part < table.rows.size(); ++part) {
        table.rows[part].insert(table.rows[part].begin(), {edge(part), edge(part + 1)});
    }
    return table;
}

std::string RunReport::summary() const {
    if (!is_one_schedule(scenario_) || traced_.empty()) return describe_runs(scenario_, record().seed);
    return counted(traced_[0].rows.size(), "job") + " in " + counted(traced_[1].rows.size(), "operation") + ".";
}

std::string RunReport::text() const {
    const TimeUnit unit = scenario_.time_unit;
    std::string text = heading(scenario_, summary()) + bottleneck_text(results_);
    std::size_t longest = 0;
    const auto add = [&](std::string_view title, const Table& table) {
        text += section(title, table, shown_rows_);
        longest = std::max(longest, table.rows.size());
    };
    if (!is_one_schedule(scenario_)) add("Fab", shown_totals(results_.fab, unit));
    Table objectives = exact_list("objective", results_.objectives, true);
    objectives.columns.back() = kIntervalHeading;
    add(scenario_.simulation.until ? "Objectives, without the unfinished lots" : "Objectives", objectives);
    add("Products", shown_table(results_.products, kProductColumns, unit));
    add("Areas, busiest first", shown_table(highest_first(results_.areas, "busy_share"), kToolColumns, unit));
    add("Machines, busiest first", shown_table(highest_first(results_.machines, "busy_share"), kToolColumns, unit));
    add("Timers, worst first", shown_table(highest_first(results_.timers, "violation_share"), kTimerColumns, unit));
    for (std::size_t index = 0; index < traced_.size(); ++index) {
        const std::string title =
            capitalised(kTraceTables.at(index)) + (has_intervals_ ? " of the first replication" : "");
        if (scenario_.start) {
            add(title, without_arrivals(traced_[index]));
        } else {
            add(title, traced_[index]);
        }
    }
    if (longest > shown_rows_) text += "\n--all prints every row, and --out DIR saves them as CSV.\n";
    return text;
}

std::string RunReport::make_json() const {
    const SimulationSettings& run = scenario_.simulation;
    const Record* busiest = bottleneck(results_);
    std::vector<Json::Member> members{{"time_unit", Json::value(symbol_of(scenario_.time_unit))},
                                      {"start", Json::value(scenario_.start ? format_date(*scenario_.start) : Cell())},
                                      {"seed", Json::value(record().seed)},
                                      {"until", Json::value(run.until, scenario_.time_unit)},
                                      {"warmup", Json::value(run.warmup, scenario_.time_unit)},
                                      {"replications", Json::value(run.replications)},
                                      {"objectives", exact_object(results_.objectives, has_intervals_)}};
    const Table totals = exact_table({&results_.fab, 1}, has_intervals_);
    std::ranges::move(Json::members(totals, 0), std::back_inserter(members));
    members.push_back({"bottleneck", Json::value(busiest == nullptr ? Cell() : busiest->name())});
    members.push_back({"wip_is_growing", Json::boolean(wip_growth(scenario_, results_).has_value())});
    members.push_back({"products", Json::records(exact_table(results_.products, has_intervals_))});
    members.push_back({"machines", Json::records(exact_table(results_.machines, has_intervals_))});
    members.push_back({"areas", Json::records(exact_table(results_.areas, has_intervals_))});
    members.push_back({"timers", Json::records(exact_table(results_.timers, has_intervals_))});
    if (run.until) members.push_back({"wip_over_time", Json::records(wip_table())});
    for (std::size_t index = 0; index < traced_.size(); ++index) {
        members.push_back({kTraceTables.at(index), Json::records(traced_[index])});
    }
    return Json::document(members);
}

}  // namespace lotflow::report
