#include "lotflow/model/readers/text/decimal_marks.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "lotflow/model/readers/text/scanning.hpp"
#include "lotflow/model/scenario/spelling.hpp"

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

}  // namespace

std::string DecimalMarks::with_point(const CsvCell& cell) {
    if (const std::optional<GroupedNumber> number = ungrouped(cell.text)) {
        if (number->decimal_mark) evidence_for(*number->decimal_mark).is_decimal = true;
        return number->text;
    }
    std::string text = cell.text;
    const std::size_t mark = text.find_first_of(".,");
    // With several marks it is no number either way, and the message should show it as typed.
    if (mark == std::string::npos || mark != text.find_last_of(".,")) return text;
    Evidence& evidence = evidence_for(text[mark]);
    if (!may_group_thousands(text, mark)) {
        evidence.is_decimal = true;
    } else if (evidence.first_doubt.text.empty()) {
        evidence.first_doubt = cell;
    }
    text[mark] = '.';
    return text;
}

void DecimalMarks::report_doubt(Locator& locator, Diagnostics& diagnostics) const {
    const CsvCell* cell = ambiguous_cell();
    if (cell == nullptr) return;
    diagnostics.error(locator.at(cell->offset),
                      fmt::format("{} is ambiguous: its mark may start decimals or separate thousands; remove a "
                                  "thousands separator, or add a fourth decimal",
                                  in_quotes(cell->text)));
}

const CsvCell* DecimalMarks::ambiguous_cell() const {
    const bool comma_is_sure = comma_.is_decimal && !point_.is_decimal;
    // Spreadsheets separate with commas only where the point is the decimal mark. Tabs they write in every country.
    const bool point_is_sure = !comma_.is_decimal && (point_.is_decimal || separator_ == ',');
    if (!comma_.first_doubt.text.empty() && !comma_is_sure) return &comma_.first_doubt;
    if (!point_.first_doubt.text.empty() && !point_is_sure) return &point_.first_doubt;
    return nullptr;
}

}  // namespace lotflow
