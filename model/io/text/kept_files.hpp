#pragma once
#include <filesystem>
#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "model/io/text/text_file.hpp"

namespace lotflow {

/// While one exists, read_bytes and find_file answer from it. A process can so pass its inputs on to others that do not
/// see its disk. There is one at a time, which must outlive the threads that read.
class KeptFiles {
public:
    struct Contents {
        /// By their paths as they were asked for.
        std::map<std::string, std::string> bytes;
        /// What find_file made of each path.
        std::map<std::string, std::string> found;
    };

    /// Keeps what comes from the disk, so that each file is read once.
    KeptFiles();
    /// These are all the files that there are.
    explicit KeptFiles(Contents contents);
    ~KeptFiles();

    /// Null if there is none.
    [[nodiscard]] static KeptFiles* in_force();

    [[nodiscard]] Contents contents() const;
    [[nodiscard]] std::string bytes(const std::filesystem::path& path, const std::function<std::string()>& read);
    [[nodiscard]] std::filesystem::path found(const std::filesystem::path& written,
                                              const std::function<std::filesystem::path()>& search);

private:
    mutable std::mutex mutex_;
    Contents contents_;
    bool has_disk_;
};

}  // namespace lotflow
