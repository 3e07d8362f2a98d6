#pragma once
#include <cstdint>
#include <optional>

#include "model/io/tables/decimal_marks.hpp"
#include "model/io/text/instants.hpp"

namespace lotflow::jobs_table {

/// A way in which other programs write a date as a bare number.
enum class DateCode : std::uint8_t { none, day_number, unix_time, work_week, digits };

/// The column `ready` or `due`. Where a cell could mean two things, the others of the column decide.
class InstantColumn {
public:
    struct Readers {
        InstantReader& instants;
        DecimalMarks& marks;
        Diagnostics& diagnostics;
        TimeUnit unit;
    };

    /// The table must still be at its top.
    InstantColumn(const InputTable& table, std::size_t index, IfEarly if_early, const Readers& readers)
        : table_(table), index_(index), if_early_(if_early), readers_(readers) {}

    /// kNever for a date that stands for none. Throws ValueError.
    [[nodiscard]] Time read(const TableCell& cell, const Position& place);
    /// After the last cell: reports a bare number among dates.
    void finish(std::string_view key) const;

private:
    /// What all cells show together.
    struct Evidence {
        bool has_dates = false;
        bool has_fractions = false;
        /// A cell such as 36:00, which is no time of day.
        bool has_long_clocks = false;
        /// The code that half of the bare numbers fit, leaving out 0 and placeholders; and whether that settles it.
        DateCode code = DateCode::none;
        bool is_coded = false;
    };

    [[nodiscard]] const Evidence& evidence();
    [[nodiscard]] double days_from_start(double day_number) const;
    [[nodiscard]] bool is_likely_day(double number) const;
    [[nodiscard]] DateCode code_of(double number) const;
    /// Nothing unless the column's numbers are dates.
    [[nodiscard]] std::optional<Time> read_coded(const std::string& text, double number, const Position& place);
    void remark(const Position& place, const std::string& doubt);

    InputTable table_;
    std::size_t index_;
    IfEarly if_early_;
    Readers readers_;
    std::optional<Evidence> evidence_;
    bool has_dates_ = false;
    bool has_remarked_ = false;
    bool has_doubted_ = false;
    struct BareNumber {
        std::string text;
        Position place;
        /// No program writes a date as 1.5.
        bool is_surely_duration = false;
    };
    /// The first, of those that may be dates if there are any.
    std::optional<BareNumber> bare_number_;
};

}  // namespace lotflow::jobs_table
