#pragma once
#include <exception>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/io/tables/source_file.hpp"
#include "model/io/text/text_file.hpp"
#include "model/io/workbook/workbook.hpp"

namespace lotflow {

/// A file that holds a table: text with separators, or a workbook. Its contents decide which, and not its name.
class TableFile {
public:
    /// Throws InputError if the bytes are neither.
    TableFile(std::string bytes, const Position& position);

    [[nodiscard]] const Position& position() const { return text_.position; }
    /// Null for text.
    [[nodiscard]] const workbook::Workbook* workbook() const { return workbook_.get(); }
    /// Empty for a workbook.
    [[nodiscard]] const TextFile& text() const { return text_; }

private:
    TextFile text_;
    std::unique_ptr<const workbook::Workbook> workbook_;
};

/// The tables that one scenario names. Each is read once, so a search sees the same whatever becomes of the files.
/// Threads may share it.
class TableFiles {
public:
    explicit TableFiles(std::filesystem::path folder) : folder_(std::move(folder)) {}
    /// These are all the files that there are.
    explicit TableFiles(std::span<const SourceFile> sources);

    /// Valid for as long as this. Throws InputError, and the same one each time.
    [[nodiscard]] const TableFile& open(const std::string& name) const;
    /// Of those that could be opened.
    [[nodiscard]] std::vector<SourceFile> sources() const;

private:
    struct Opened {
        std::unique_ptr<const TableFile> file;
        std::exception_ptr failure;
    };

    /// Absent where the disk is not to be read.
    std::optional<std::filesystem::path> folder_;
    mutable std::mutex mutex_;
    mutable std::map<std::string, Opened> opened_;
};

}  // namespace lotflow
