#include "lotflow/model/readers/text/csv.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "lotflow/model/scenario/diagnostics.hpp"

namespace lotflow {
namespace {

constexpr std::string_view kDigits = "0123456789";

/// Whether the mark at `mark` stands where a thousands separator would.
bool may_group_thousands(std::string_view text, std::size_t mark) {
    const std::size_t start = text.substr(0, mark).find_last_not_of(kDigits) + 1;
    const std::size_t end = std::min(text.find_first_not_of(kDigits, mark + 1), text.size());
    return mark - start >= 1 && mark - start <= 3 && text[start] != '0' && end - mark == 4;
}

}  // namespace

bool CsvRows::next(std::vector<CsvCell>& row) {
    row.clear();
    while (row.empty() && offset_ < file_->text.size()) {
        for (bool goes_on = true; goes_on; ++offset_) {
            if (std::ssize(row) == limits::kCsvColumns) {
                refuse(offset_, fmt::format("more than the limit of {} columns", limits::kCsvColumns));
            }
            row.push_back(next_cell());
            goes_on = is_at(separator_);
        }
        while (!row.empty() && row.back().text.empty()) row.pop_back();
    }
    return !row.empty();
}

CsvCell CsvRows::next_cell() {
    skip_spaces();
    const std::string_view text = file_->text;
    const std::size_t start = offset_;
    const auto is_at_end = [&] { return offset_ >= text.size() || is_at(separator_) || is_at('\n'); };
    if (!is_at('"')) {
        while (!is_at_end()) ++offset_;
        return {std::string(trim(text.substr(start, offset_ - start))), start};
    }
    const std::string quoted = quoted_text();
    skip_spaces();
    if (!is_at_end()) refuse(start, "text follows this cell's closing quote; write a quote inside a cell as \"\"");
    return {std::string(trim(quoted)), start};
}

std::string CsvRows::quoted_text() {
    const std::size_t start = offset_;
    std::string text;
    while (true) {
        const std::size_t close = file_->text.find('"', offset_ + 1);
        if (close == std::string::npos) refuse(start, "this quote is never closed");
        text.append(file_->text, offset_ + 1, close - offset_ - 1);
        offset_ = close + 1;
        if (!is_at('"')) return text;
        text += '"';
    }
}

void CsvRows::skip_spaces() {
    while (is_at(' ') || (is_at('\t') && separator_ != '\t')) ++offset_;
}

void CsvRows::refuse(std::size_t offset, std::string message) const {
    throw InputError(Locator(*file_).at(offset), std::move(message));
}

std::string DecimalMarks::with_point(const CsvCell& cell) {
    std::string text = cell.text;
    const std::size_t mark = text.find_first_of(".,");
    // With several marks it is no number either way, and the message should show it as typed.
    if (mark == std::string::npos || mark != text.find_last_of(".,")) return text;
    Evidence& evidence = text[mark] == ',' ? comma_ : point_;
    if (!may_group_thousands(text, mark)) {
        evidence.is_decimal = true;
    } else if (evidence.first_doubt.text.empty()) {
        evidence.first_doubt = cell;
    }
    text[mark] = '.';
    return text;
}

const CsvCell* DecimalMarks::ambiguous_cell() const {
    // Spreadsheets separate with semicolons just where the comma is the decimal mark.
    const bool comma_is_sure = comma_.is_decimal && !point_.is_decimal;
    const bool point_is_sure = !comma_.is_decimal && (point_.is_decimal || separator_ != ';');
    if (!comma_.first_doubt.text.empty() && !comma_is_sure) return &comma_.first_doubt;
    if (!point_.first_doubt.text.empty() && !point_is_sure) return &point_.first_doubt;
    return nullptr;
}

}  // namespace lotflow
