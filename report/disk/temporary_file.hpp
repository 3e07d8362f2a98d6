#pragma once
#include <array>
#include <atomic>
#include <cstddef>
#include <filesystem>
#include <string_view>

namespace lotflow::report {

/// The temporaries that have a name, for a process that may have to end at once. One thread at a time may use it.
class UnfinishedFiles {
public:
    /// Removes them all. A signal handler may call it.
    void discard() noexcept;

private:
    friend class TemporaryFile;

    /// By their numbers.
    std::array<std::atomic<const char*>, 64> paths_{};
};

/// New contents, on the disk beside their target. They either take its place or vanish.
///
/// Where the file system allows it they have no name until they are whole, so that even kill -9 leaves no torn file.
/// Its functions throw std::system_error.
class TemporaryFile {
public:
    /// `contents` must outlive this. The temporaries that a thread has at one time need different numbers.
    /// `unfinished` may be null.
    TemporaryFile(const std::filesystem::path& target, std::string_view contents, UnfinishedFiles* unfinished,
                  std::size_t number = 0);
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    void replace_target();
    /// Waits until the replacements in the target's folder would outlive a power cut.
    void sync_folder() const;

private:
    [[nodiscard]] bool open_unnamed();
    void open_named();
    void fill();
    void claim_name();
    void discard() noexcept;

    std::filesystem::path target_;
    std::filesystem::path path_;
    std::string_view contents_;
    UnfinishedFiles* unfinished_;
    std::size_t number_;
    int descriptor_ = -1;
    bool has_name_ = false;
};

}  // namespace lotflow::report
