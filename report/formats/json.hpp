#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/time.hpp"
#include "report/table.hpp"

namespace lotflow::report {

/// The version of the JSON documents that lotflow writes.
inline constexpr std::uint64_t kResultFormat = 1;

/// A finished piece of JSON. Pieces are joined as text, which spares a tree node for each value of a large result.
class Json {
public:
    struct Member;

    /// An empty cell, and a number that is not finite, give null.
    static Json value(const Cell& cell, TimeUnit unit = TimeUnit::hours);
    static Json boolean(bool truth) { return Json(truth ? "true" : "false"); }
    /// A list of texts, on one line.
    static Json texts(const std::vector<std::string>& texts);
    /// A list of values, on one line.
    static Json values(const std::vector<Cell>& cells);
    /// A list on one line.
    static Json row(const std::vector<Json>& items);
    /// A list with one item on each line.
    static Json list(const std::vector<Json>& items);
    /// An object on one line.
    static Json object(const std::vector<Member>& members);
    /// The cells of a row, whose names refer to the table's columns.
    static std::vector<Member> members(const Table& table, std::size_t row);
    /// A list with one object for each row.
    static Json records(const Table& table);
    /// A whole document: its format version, then the members, each on a new line.
    static std::string document(const std::vector<Member>& members);

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    explicit Json(std::string text) : text_(std::move(text)) {}

    std::string text_;
};

struct Json::Member {
    std::string_view name;
    Json value;
};

}  // namespace lotflow::report
