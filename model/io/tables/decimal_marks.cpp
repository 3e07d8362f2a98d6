#include "model/io/tables/decimal_marks.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "model/io/text/scanning.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

using namespace scanning;

/// Whether the mark at `mark` stands where a thousands separator would.
bool may_group_thousands(std::string_view text, std::size_t mark) {
    constexpr std::string_view kDigits = "0123456789";
    const std::size_t start = text.substr(0, mark).find_last_not_of(kDigits) + 1;
    const std::size_t end = std::min(text.find_first_not_of(kDigits, mark + 1), text.size());
    return mark - start >= 1 && mark - start <= 3 && text[start] != '0' && end - mark == 4;
}

struct GroupedNumber {
    /// Without the separators, and with a decimal point.
    std::string text;
    /// The decimal mark that it has or implies, if any.
    std::optional<char> decimal_mark;
};

/// A number whose thousands separators can be nothing else: "1,234.5", "1.234.567", "1 234" or "1'234".
std::optional<GroupedNumber> ungrouped(std::string_view rest) {
    std::string text = take(rest, "-") ? "-" : "";
    const std::string_view leading = take_while(rest, is_digit);
    if (leading.empty() || leading.size() > 3 || leading.front() == '0' || rest.empty()) return std::nullopt;
    constexpr std::string_view kApostrophe = "\u2019";
    const std::string_view separator = rest.starts_with(kApostrophe) ? kApostrophe : rest.substr(0, 1);
    if (separator != kApostrophe && separator.find_first_of(",. '") != 0) return std::nullopt;
    text += leading;
    int groups = 0;
    for (; take(rest, separator); ++groups) {
        const std::string_view group = take_while(rest, is_digit);
        if (group.size() != 3) return std::nullopt;
        text += group;
    }
    if (rest.empty()) {
        if (separator != "," && separator != ".") return GroupedNumber{text, std::nullopt};
        if (groups == 1) return std::nullopt;
        return GroupedNumber{text, separator == "," ? '.' : ','};
    }
    const char mark = rest.front();
    rest.remove_prefix(1);
    if ((mark != '.' && mark != ',') || !std::all_of(rest.begin(), rest.end(), is_digit)) return std::nullopt;
    return GroupedNumber{fmt::format("{}.{}", text, rest), mark};
}

/// Where the text has exactly one point or comma. With several it is no number either way.
std::optional<std::size_t> only_mark(std::string_view text) {
    const std::size_t mark = text.find_first_of(".,");
    if (mark == std::string_view::npos || mark != text.find_last_of(".,")) return std::nullopt;
    return mark;
}

/// The decimal mark that a cell shows by itself.
std::optional<char> shown_mark(std::string_view text) {
    if (const std::optional<GroupedNumber> number = ungrouped(text)) return number->decimal_mark;
    const std::optional<std::size_t> mark = only_mark(text);
    if (!mark || may_group_thousands(text, *mark)) return std::nullopt;
    return text[*mark];
}

/// UTF-8 begins the wide forms of digits and marks, which East Asian keyboards type, with these bytes.
constexpr std::string_view kWideLead = "\xEF\xBC";

std::string narrowed(std::string text) {
    constexpr int kWideOffset = 0x60;
    for (std::size_t at = 0; (at = text.find(kWideLead, at)) < text.size() - kWideLead.size(); ++at)
        text.replace(at, 3, 1, static_cast<char>(static_cast<unsigned char>(text[at + 2]) - kWideOffset));
    return text;
}

}  // namespace

std::string without_grouping(const std::string& text) {
    const std::optional<GroupedNumber> number = ungrouped(text);
    return number ? number->text : text;
}

std::string DecimalMarks::with_point(const TableCell& cell, std::size_t column, bool is_count) {
    if (cell.kind != TableCell::Kind::text) return cell.text;
    if (cell.text.starts_with(kWideLead)) return with_point({narrowed(cell.text), cell.offset}, column, is_count);
    if (const std::optional<GroupedNumber> number = ungrouped(cell.text)) return number->text;
    std::string text = cell.text;
    const std::optional<std::size_t> mark = only_mark(text);
    if (!mark) return text;
    const std::optional<bool> verdict =
        may_group_thousands(text, *mark) ? is_decimal(cell, *mark, column, is_count) : true;
    if (!verdict && !std::exchange(has_doubted_, true)) {
        diagnostics_.error(table_.place_of(cell),
                           fmt::format("{} is ambiguous: its mark may start decimals or separate thousands; remove a "
                                       "thousands separator, or add a fourth decimal",
                                       in_quotes(cell.text)));
    }
    return text.replace(*mark, 1, verdict.value_or(!is_count) ? "." : "");
}

void DecimalMarks::survey() {
    Evidence& all = of_table_.emplace(Evidence{});
    InputTable rows = table_;
    for (TableRow row; rows.next_data(row);) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (row[column].kind != TableCell::Kind::text || !is_number_(column, row[column])) continue;
            const std::optional<char> mark = shown_mark(row[column].text);
            if (!mark) continue;
            for (Evidence* seen : {&all, &of_columns_[column]}) (*mark == '.' ? seen->point : seen->comma) = true;
        }
    }
}

std::optional<bool> DecimalMarks::is_decimal(const TableCell& cell, std::size_t mark, std::size_t column,
                                             bool is_count) {
    if (!of_table_) survey();
    const bool is_point = cell.text[mark] == '.';
    const bool is_own = of_columns_.contains(column);
    const Evidence seen = is_own ? of_columns_[column] : of_table_.value();
    if (seen.point != seen.comma) {
        if (seen.point != is_point && !is_own && !std::exchange(has_remarked_, true)) {
            diagnostics_.warning(table_.place_of(cell),
                                 fmt::format("the mark in {} is read as separating thousands, since other columns "
                                             "have another decimal mark",
                                             in_quotes(cell.text)));
        }
        return seen.point == is_point;
    }
    if (seen.point) return std::nullopt;
    // Spreadsheets separate with commas only where the point is the decimal mark. Tabs they write in every country.
    if (is_point && table_.separator() == ',') return true;
    if (is_count && !cell.text.ends_with("000")) return false;
    return std::nullopt;
}

}  // namespace lotflow
