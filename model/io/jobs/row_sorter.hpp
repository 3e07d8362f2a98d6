#pragma once
#include <map>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "model/io/jobs/columns.hpp"

namespace lotflow::jobs_table {

/// Tells the rows of lots from titles, totals and footers. It passes over none with two values in silence.
class RowSorter {
public:
    RowSorter(InputTable& table, const std::vector<Column>& columns, const Titles& titles, const Scenario& scenario,
              Diagnostics& diagnostics);

    /// Spreadsheets and databases change the case of letters unasked.
    void spell_route(TableRow& row);
    /// One of the scenario, in any letter case.
    [[nodiscard]] bool names_route(const TableRow& row) const;
    /// Of the row that the table gave last.
    [[nodiscard]] bool is_lot(const TableRow& row);

private:
    [[nodiscard]] bool is_row_of_units(const TableRow& row) const;
    [[nodiscard]] bool is_last() const;
    void note(const TableCell& first, std::string_view what);

    InputTable& table_;
    const Titles& titles_;
    Diagnostics& diagnostics_;
    std::size_t id_;
    std::size_t route_;
    std::unordered_set<std::string_view> routes_;
    /// Empty where several routes differ only in case.
    std::map<std::string, std::string_view> by_lower_case_;
    std::unordered_set<std::string_view> respelt_;
    std::size_t notes_ = 0;
};

}  // namespace lotflow::jobs_table
