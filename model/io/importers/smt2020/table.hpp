#pragma once
#include <filesystem>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "engine/distribution.hpp"
#include "model/io/text/scalars.hpp"
#include "model/scenario/diagnostics.hpp"

namespace lotflow::smt2020 {

using Names = std::initializer_list<std::string_view>;

/// The filled cells of one line, by column title. Each function throws InputError with the cell's place.
class Row {
public:
    struct Cell {
        /// A string literal.
        std::string_view column;
        std::string text;
        Position position;
        /// With a decimal point, if the text is a number that is written otherwise.
        std::string number{};
    };

    Row(Position position, std::vector<Cell> cells) : position_(std::move(position)), cells_(std::move(cells)) {}

    [[nodiscard]] Source source() const { return {position_, {}}; }
    /// The place of the cell, or of the line if the cell is empty.
    [[nodiscard]] const Position& position(std::string_view column) const;
    [[nodiscard]] bool has(std::string_view column) const { return find(column) != nullptr; }
    [[nodiscard]] std::string_view text_or_empty(std::string_view column) const;

    /// These need a value in the cell.
    [[nodiscard]] const std::string& text(std::string_view column) const { return filled(column).text; }
    [[nodiscard]] int integer(std::string_view column) const { return parsed(column, parse_int); }
    [[nodiscard]] std::int64_t large_integer(std::string_view column) const { return parsed(column, parse_integer); }
    [[nodiscard]] double percentage(std::string_view column) const;
    [[nodiscard]] Time duration(std::string_view column, std::string_view unit_column) const;
    /// Counted from 1970. The month comes before the day, unless the form of the date says otherwise.
    [[nodiscard]] Time date(std::string_view column) const;
    /// From the columns of its kind, its mean, its half-width and their unit.
    [[nodiscard]] Distribution distribution(std::string_view kind, std::string_view mean, std::string_view spread,
                                            std::string_view unit) const;

    /// Which of the values the cell has, whatever its letter case; "" stands for an empty cell.
    std::size_t one_of(std::string_view column,
                       Names supported) const;  // NOLINT(modernize-use-nodiscard): also a plain check
    /// Refuses a value in any of the columns unless `needed` has one.
    void only_with(std::string_view needed, Names columns) const;
    [[noreturn]] void refuse(std::string_view column, std::string_view cause) const;

private:
    [[nodiscard]] const Cell* find(std::string_view column) const;
    [[nodiscard]] const Cell& filled(std::string_view column) const;

    template <class Parse>
    [[nodiscard]] std::invoke_result_t<Parse, std::string_view> parsed(std::string_view column, Parse parse) const {
        try {
            const Cell& cell = filled(column);
            return parse(cell.number.empty() ? cell.text : cell.number);
        } catch (const ValueError& error) {
            refuse(column, error.what());
        }
    }

    Position position_;
    std::vector<Cell> cells_;
};

/// The rows of a table, without the comments under IGNORE. The first of `columns`, which are string literals, must be
/// there. Throws InputError for a value in any column that is not among them.
[[nodiscard]] std::vector<Row> read_table(const std::filesystem::path& path, Names columns, Diagnostics& diagnostics);

}  // namespace lotflow::smt2020
