#pragma once
#include <cstddef>
#include <map>
#include <mutex>
#include <string>
#include <utility>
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

    [[nodiscard]] const std::string& bytes() const { return bytes_; }
    /// The worksheets, without those that hold only a chart. There is at least one.
    [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }
    [[nodiscard]] Date day_zero() const { return common_.day_zero; }
    /// Valid for as long as the workbook. Asking for only its first rows is quick, however long it is.
    [[nodiscard]] const Sheet& sheet(std::size_t tab, std::size_t rows = SIZE_MAX) const;

private:
    std::string bytes_;
    Archive archive_;
    std::vector<Tab> tabs_;
    Common common_;
    mutable std::mutex mutex_;
    /// By tab and rows. A search of settings asks for the same ones for each candidate.
    mutable std::map<std::pair<std::size_t, std::size_t>, Sheet> sheets_;
};

}  // namespace lotflow::workbook
