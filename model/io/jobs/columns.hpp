#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/io/tables/input_table.hpp"
#include "model/scenario/scenario.hpp"

// What the columns of a table of jobs hold, by their titles.
namespace lotflow::jobs_table {

enum class Content : std::uint8_t {
    id,
    route,
    ready,
    due,
    weight,
    priority,
    wafers,
    product,
    at_step,
    recipe,
    ignored,
    untitled
};

/// A job's key, as a string literal. Of the contents before `recipe`.
[[nodiscard]] std::string_view key_of(Content content);

struct Column {
    Content content = Content::untitled;
    /// The title as we spell it, or the step of a recipe.
    std::string name{};

    [[nodiscard]] bool holds_numbers() const { return content >= Content::ready && content <= Content::wafers; }
    bool operator==(const Column&) const = default;
};

/// An entry of `columns`: the title under which a table has one of a job's keys.
struct ColumnName {
    std::string key;
    std::string title;
    Position position;
};

/// Knows a title by a job's key, by a usual name for that key, or by the scenario's `columns`.
class Titles {
public:
    /// A header that has an id and a route scores at least this.
    static constexpr int kWholeHeader = 1000;

    /// Reports a name whose key does not exist.
    Titles(const Scenario& scenario, const std::vector<ColumnName>& names, Diagnostics& diagnostics);

    [[nodiscard]] int score(const TableRow& row) const;
    [[nodiscard]] bool knows(std::string_view title) const { return match(title).has_value(); }
    /// One for each cell of the header; nothing if that is at fault.
    [[nodiscard]] std::optional<std::vector<Column>> read_header(InputTable& table) const;

private:
    /// Of several titles for one key, the first in this order is read.
    enum class Claim : std::uint8_t { named, exact, usual };

    struct Match {
        Column column;
        Claim claim = Claim::exact;
    };

    class HeaderReader;

    [[nodiscard]] std::optional<Column> column_of_key(std::string_view key) const;
    [[nodiscard]] std::optional<Match> match(std::string_view title) const;

    Diagnostics& diagnostics_;
    /// All keys, with one for each step's recipe.
    std::vector<std::string> keys_;
    std::vector<std::pair<ColumnName, Column>> names_;
    /// By the letters and digits of a title, in lower case. Nothing where two recipes have the same.
    std::unordered_map<std::string, std::optional<Column>> usual_;
};

}  // namespace lotflow::jobs_table
