#include "model/io/jobs/row_sorter.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "model/scenario/spelling.hpp"

namespace lotflow::jobs_table {
namespace {

/// Such as "Total", "Grand total:" or "Summe".
bool speaks_of_total(std::string_view label) {
    constexpr auto kWords =
        std::to_array<std::string_view>({"total", "totals", "subtotal", "sum", "summe", "gesamt", "gesamtergebnis",
                                         "ergebnis", "count", "average", "合計", "合计", "总计", "總計", "합계"});
    const std::string lower = lower_case(label);
    for (std::string_view rest = lower; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" :(*"));
        if (std::ranges::count(kWords, word) > 0) return true;
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    }
    return false;
}

/// As in "Selected route,main", which is a line on the export.
bool is_label(std::string_view text) {
    const std::string lower = lower_case(text);
    return lower.ends_with(':') || lower.find("route") != std::string::npos || lower.find("flow") != std::string::npos;
}

std::size_t index_of(const std::vector<Column>& columns, Content content) {
    return static_cast<std::size_t>(std::ranges::find(columns, content, &Column::content) - columns.begin());
}

std::string_view text_at(const TableRow& row, std::size_t index) {
    return index < row.size() ? std::string_view(row[index].text) : std::string_view();
}

}  // namespace

RowSorter::RowSorter(InputTable& table, const std::vector<Column>& columns, const Titles& titles,
                     const Scenario& scenario, Diagnostics& diagnostics)
    : table_(table),
      titles_(titles),
      diagnostics_(diagnostics),
      id_(index_of(columns, Content::id)),
      route_(index_of(columns, Content::route)) {
    for (const Route& route : scenario.routes) {
        routes_.insert(route.name);
        const auto [entry, is_new] = by_lower_case_.emplace(lower_case(route.name), route.name);
        if (!is_new) entry->second = {};
    }
}

void RowSorter::spell_route(TableRow& row) {
    if (route_ >= row.size() || routes_.contains(row[route_].text)) return;
    TableCell& cell = row[route_];
    const auto meant = by_lower_case_.find(lower_case(cell.text));
    if (meant == by_lower_case_.end() || meant->second.empty()) return;
    if (respelt_.insert(meant->second).second) {
        diagnostics_.warning(table_.place_of(cell),
                             fmt::format("{} is read as the route {}", in_quotes(cell.text), in_quotes(meant->second)));
    }
    cell.text = meant->second;
}

bool RowSorter::names_route(const TableRow& row) const {
    const std::string_view route = text_at(row, route_);
    return routes_.contains(route) || by_lower_case_.contains(lower_case(route));
}

bool RowSorter::is_lot(const TableRow& row) {
    const bool has_route = routes_.contains(text_at(row, route_));
    const std::string_view id = text_at(row, id_);
    if (has_route && !table_.is_above_header()) {
        // A merged cell gives its route to the total below it.
        if (id == "Total" || id == "TOTAL") note(row[id_], "has a route, and is read as a job");
        return true;
    }
    const auto is_filled = [](const TableCell& cell) { return !cell.text.empty(); };
    const TableCell& first = *std::ranges::find_if(row, is_filled);
    const auto values = std::ranges::count_if(row, is_filled);

    if (table_.is_above_header()) {
        const bool is_one = has_route && !id.empty() && !is_label(id) && !titles_.knows(id);
        if (is_one) note(first, "stands above the header, and is read as a job like those below it");
        if (!is_one && values > 1) note(first, "stands above the header, and is passed over");
        return is_one;
    }
    if (is_row_of_units(row)) {
        diagnostics_.error(table_.place_of(first),
                           "this row seems to hold units, which are not applied; remove it, "
                           "and write a unit in each cell or set 'time_unit'");
        return false;
    }
    const bool is_total = speaks_of_total(first.text) || speaks_of_total(id) || speaks_of_total(text_at(row, route_));
    // Such as "(3 rows affected)" or "3 rows".
    const auto spaces = std::ranges::count(first.text, ' ');
    const bool is_sentence = values == 1 && first.kind == TableCell::Kind::text &&
                             (spaces > 1 || (spaces == 1 && first.text.find(" row") != std::string::npos));
    const bool is_bare_sum = id.empty() && text_at(row, route_).empty() && is_last();
    if (is_total || is_bare_sum) note(first, "is taken for a total, and passed over");
    if (!is_total && !is_bare_sum && is_sentence) note(first, "is taken for a remark, and passed over");
    return !is_total && !is_bare_sum && !is_sentence;
}

bool RowSorter::is_row_of_units(const TableRow& row) const {
    const auto is_unit = [](const TableCell& cell) {
        const std::size_t start = std::min(cell.text.find_first_not_of("[("), cell.text.size());
        const std::string word = lower_case(cell.text.substr(start, cell.text.find_first_of("])") - start));
        return word == "s" || word == "min" || word == "h" || word == "d" || word == "hours" || word == "days";
    };
    const auto is_blank = [](std::string_view text) { return text.empty() || text == "-"; };
    return is_blank(text_at(row, id_)) && is_blank(text_at(row, route_)) && std::ranges::any_of(row, is_unit);
}

bool RowSorter::is_last() const {
    TableRow row;
    return !InputTable(table_).next(row, nullptr);
}

void RowSorter::note(const TableCell& first, std::string_view what) {
    constexpr std::size_t kMostNotes = 20;
    if (++notes_ > kMostNotes + 1) return;
    const std::string text = notes_ > kMostNotes ? "further rows from here on are treated likewise, without a message"
                                                 : fmt::format("the row of {} {}", in_quotes(first.text), what);
    diagnostics_.warning(table_.place_of(first), text);
}

}  // namespace lotflow::jobs_table
