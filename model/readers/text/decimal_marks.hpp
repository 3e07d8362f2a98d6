#pragma once
#include <string>

#include "lotflow/model/readers/text/csv.hpp"

namespace lotflow {

/// Lets a table's numbers have decimal commas and thousands separators, and notices where "1,234" could have either.
class DecimalMarks {
public:
    explicit DecimalMarks(char separator) : separator_(separator) {}

    /// The text of a numeric cell with a decimal point, and without thousands separators.
    [[nodiscard]] std::string with_point(const CsvCell& cell);

    /// After the last cell: reports the first one whose mark the rest of the table does not show to be decimal.
    void report_doubt(Locator& locator, Diagnostics& diagnostics) const;

private:
    struct Evidence {
        bool is_decimal = false;
        CsvCell first_doubt;
    };

    Evidence& evidence_for(char mark) { return mark == ',' ? comma_ : point_; }
    [[nodiscard]] const CsvCell* ambiguous_cell() const;

    char separator_;
    Evidence point_;
    Evidence comma_;
};

}  // namespace lotflow
