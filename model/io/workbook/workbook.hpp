#pragma once
#include <cstddef>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "model/io/workbook/cells.hpp"

namespace lotflow::workbook {

/// An .xlsx file. Its sheets are read when they are first asked for, and threads may share it.
/// Its functions throw InputError.
class Workbook {
public:
    struct Tab {
        std::string name;
        bool is_hidden = false;
        /// Within the archive.
        std::string part;
    };

    /// The bytes are those of a zip archive.
    Workbook(std::string bytes, const Position& file);

    /// The worksheets, without those that hold only a chart. There is at least one.
    [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }
    [[nodiscard]] Date day_zero() const { return common_.day_zero; }
    /// Only its first rows, which is quick however long it is.
    [[nodiscard]] Sheet head_of(std::size_t tab, std::size_t rows) const;
    /// Valid for as long as the workbook.
    [[nodiscard]] const Sheet& sheet(std::size_t tab) const;

private:
    [[nodiscard]] Sheet read(std::size_t tab, std::size_t rows) const;

    std::string bytes_;
    Archive archive_;
    std::vector<Tab> tabs_;
    Common common_;
    mutable std::mutex mutex_;
    mutable std::map<std::size_t, Sheet> sheets_;
};

}  // namespace lotflow::workbook
