#include "model/io/tables/csv.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace lotflow {
namespace {

/// Exports write ="007" so that a spreadsheet keeps the zeros.
std::string_view without_text_formula(std::string_view text) {
    const bool is_formula = text.size() > 2 && text.starts_with("=\"") && text.find('"', 2) == text.size() - 1;
    return is_formula ? trim(text.substr(2, text.size() - 3)) : text;
}

TableCell cell_of(std::string_view text, std::size_t offset) {
    return {std::string(without_text_formula(trim(text))), offset};
}

}  // namespace

bool CsvRows::next(std::vector<TableCell>& row) {
    row.clear();
    fault_.reset();
    while (row.empty() && offset_ < file_->text.size()) {
        for (bool goes_on = true; goes_on; ++offset_) {
            if (std::ssize(row) == limits::kCsvColumns) {
                throw InputError(Locator(*file_).at(offset_),
                                 fmt::format("more than the limit of {} columns", limits::kCsvColumns));
            }
            row.push_back(next_cell());
            if (fault_) {
                row.clear();
                offset_ = std::min(file_->text.find('\n', fault_->offset), file_->text.size());
                return true;
            }
            goes_on = is_at(separator_);
        }
        width_ = row.size();
        while (!row.empty() && row.back().text.empty()) row.pop_back();
    }
    return !row.empty();
}

TableCell CsvRows::next_cell() {
    skip_spaces();
    const std::string_view text = file_->text;
    const std::size_t start = offset_;
    const auto is_at_end = [&] { return offset_ >= text.size() || is_at(separator_) || is_at('\n'); };
    if (!is_at('"')) {
        while (!is_at_end()) ++offset_;
        return cell_of(text.substr(start, offset_ - start), start);
    }
    const std::optional<std::string> quoted = quoted_text();
    skip_spaces();
    if (quoted && is_at_end()) return cell_of(*quoted, start);
    const bool closes_in_line = quoted && quoted->find('\n') == std::string::npos;
    fault_ = {closes_in_line ? R"(text follows this cell's closing quote; write a quote inside a cell as "")"
                             : "this quote is never closed",
              start};
    return {};
}

std::optional<std::string> CsvRows::quoted_text() {
    std::string text;
    while (true) {
        const std::size_t close = file_->text.find('"', offset_ + 1);
        if (close == std::string::npos) return std::nullopt;
        text.append(file_->text, offset_ + 1, close - offset_ - 1);
        offset_ = close + 1;
        if (!is_at('"')) return text;
        text += '"';
    }
}

void CsvRows::skip_spaces() {
    while (is_at(' ') || (is_at('\t') && separator_ != '\t')) ++offset_;
}

}  // namespace lotflow
