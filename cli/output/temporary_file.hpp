#pragma once
#include <cstddef>
#include <filesystem>
#include <string_view>

namespace lotflow::cli {

/// New contents, on the disk beside their target. They either take its place or vanish.
///
/// Where the file system allows it they have no name until they are whole, so that even kill -9 leaves no torn file.
/// Its functions throw std::system_error.
class TemporaryFile {
public:
    /// `contents` must outlive this. Temporaries that exist at one time need different numbers.
    TemporaryFile(const std::filesystem::path& target, std::string_view contents, std::size_t number = 0);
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
    std::size_t number_;
    int descriptor_ = -1;
    bool has_name_ = false;
};

/// Removes all temporaries. A signal handler may call it.
void discard_unfinished_files() noexcept;

}  // namespace lotflow::cli
