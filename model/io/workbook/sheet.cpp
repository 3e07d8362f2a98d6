#include "model/io/workbook/sheet.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "model/scenario/input_error.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow::workbook {
namespace {

/// A cell's offset is its row above these bits, and its column within them.
constexpr unsigned kColumnBits = 16;
constexpr auto kPlaceOf = [](const auto& cell) { return std::pair(cell.row, cell.column); };

}  // namespace

Sheet::Sheet(Position position)
    : position_(std::move(position)), room_(std::size_t{limits::kWorkbookMegabytes} << 20U) {}

Position Sheet::place_of(std::size_t offset) const {
    return {position_.file, static_cast<std::uint32_t>(offset >> kColumnBits),
            static_cast<std::uint32_t>(offset % (1U << kColumnBits)), true};
}

// Shared texts, merges and far columns let a few bytes of a file stand for a great many.
void Sheet::take_room(std::size_t bytes) {
    if (bytes > room_) {
        throw InputError(position_, fmt::format("the cells of this sheet come to more than the limit of {} MB",
                                                limits::kWorkbookMegabytes));
    }
    room_ -= bytes;
}

void Sheet::add(std::uint32_t row, std::uint32_t column, const TableCell& cell) {
    if (cell.text.empty()) return;
    const bool follows = !cells_.empty() && cells_.back().row == row && cells_.back().column < column;
    take_room(cell.text.size() + sizeof(Entry) + column - (follows ? cells_.back().column : 0));
    cells_.push_back({row, column, static_cast<std::uint32_t>(texts_.size()),
                      static_cast<std::uint32_t>(cell.text.size()), cell.kind});
    texts_ += cell.text;
}

void Sheet::sort() {
    if (!std::ranges::is_sorted(cells_, {}, kPlaceOf)) std::ranges::stable_sort(cells_, {}, kPlaceOf);
    const auto is_same_place = [](const Entry& one, const Entry& other) { return kPlaceOf(one) == kPlaceOf(other); };
    cells_.erase(std::unique(cells_.begin(), cells_.end(), is_same_place), cells_.end());
}

void Sheet::fill(const std::vector<Merge>& merges) {
    std::vector<Entry> copies;
    for (const Merge& merge : merges) {
        const auto top = std::ranges::lower_bound(cells_, kPlaceOf(merge), {}, kPlaceOf);
        if (top == cells_.end() || kPlaceOf(*top) != kPlaceOf(merge)) continue;
        for (Entry copy = *top; copy.row++ < std::min(merge.last_row, last_row()); copies.push_back(copy))
            take_room(copy.length + sizeof(Entry) + copy.column);
    }
    cells_.insert(cells_.end(), copies.begin(), copies.end());
    sort();
}

bool Sheet::read_row(std::size_t& next, TableRow& row) const {
    row.clear();
    if (next == cells_.size()) return false;
    for (const std::uint32_t number = cells_[next].row; next < cells_.size() && cells_[next].row == number; ++next) {
        const Entry& cell = cells_[next];
        while (row.size() < cell.column) row.push_back({"", (std::size_t{number} << kColumnBits) + row.size() + 1});
        row.back().text.assign(texts_, cell.start, cell.length);
        row.back().kind = cell.kind;
    }
    return true;
}

}  // namespace lotflow::workbook
