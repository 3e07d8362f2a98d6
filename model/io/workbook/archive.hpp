#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "model/scenario/source.hpp"

struct zip;
struct zip_file;

namespace lotflow::workbook {

/// Throws InputError: the workbook is damaged, in the way that `cause` says.
[[noreturn]] void refuse_damaged(const Position& file, std::string_view cause);

/// One part of an archive, unpacked as it is read.
class Part {
public:
    Part(zip_file* file, std::uint64_t size, Position archive);

    /// Appends some more. False at the end. Throws InputError.
    bool read_more(std::string& text);
    [[nodiscard]] const Position& archive() const { return archive_; }

private:
    std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
    /// Of the size that the archive declares, by which its limit was checked.
    std::uint64_t left_;
    Position archive_;
};

/// A zip archive in memory. It must outlive its parts.
class Archive {
public:
    /// The bytes must outlive it. Throws InputError, also if they would unpack past the limit.
    Archive(std::string_view bytes, Position file);

    [[nodiscard]] const Position& file() const { return file_; }
    /// Letter case does not count in names.
    [[nodiscard]] bool has(const std::string& name) const;
    /// Throws InputError.
    [[nodiscard]] Part open(const std::string& name) const;

private:
    Position file_;
    std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace lotflow::workbook
