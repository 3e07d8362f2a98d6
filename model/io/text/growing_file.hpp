#pragma once
#include <filesystem>
#include <string_view>

namespace lotflow {

/// A file that is only added to. Nothing is buffered, so what was appended outlives a killed process.
/// Failures throw std::system_error.
class GrowingFile {
public:
    /// Makes the file if it is missing.
    explicit GrowingFile(std::filesystem::path path);
    GrowingFile(const GrowingFile&) = delete;
    GrowingFile& operator=(const GrowingFile&) = delete;
    ~GrowingFile();

    /// False if another process holds the file. The system ends the hold with its process, however that dies.
    [[nodiscard]] bool try_lock() const;
    /// If the text does not fit on the disk, none of it stays.
    void append(std::string_view text) const;
    void truncate(std::size_t size) const;
    /// Waits until all is on the disk, so that it outlives a power cut too.
    void sync() const;

private:
    [[noreturn]] void fail(int error) const;

    std::filesystem::path path_;
    int descriptor_;
};

}  // namespace lotflow
