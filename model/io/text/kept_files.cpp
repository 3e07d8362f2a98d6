#include "model/io/text/kept_files.hpp"

namespace lotflow {
namespace {

KeptFiles* kept_files_in_force = nullptr;

}  // namespace

KeptFiles::KeptFiles() : has_disk_(true) { kept_files_in_force = this; }

KeptFiles::KeptFiles(Contents contents) : contents_(std::move(contents)), has_disk_(false) {
    kept_files_in_force = this;
}

KeptFiles::~KeptFiles() { kept_files_in_force = nullptr; }

KeptFiles* KeptFiles::in_force() { return kept_files_in_force; }

KeptFiles::Contents KeptFiles::contents() const {
    const std::lock_guard lock(mutex_);
    return contents_;
}

std::string KeptFiles::bytes(const std::filesystem::path& path, const std::function<std::string()>& read) {
    const std::lock_guard lock(mutex_);
    if (const auto kept = contents_.bytes.find(path.string()); kept != contents_.bytes.end()) return kept->second;
    if (!has_disk_) throw InputError(position_of(path.string()), "cannot be read: it was not passed on");
    return contents_.bytes[path.string()] = read();
}

std::filesystem::path KeptFiles::found(const std::filesystem::path& written,
                                       const std::function<std::filesystem::path()>& search) {
    const std::lock_guard lock(mutex_);
    if (const auto kept = contents_.found.find(written.string()); kept != contents_.found.end()) return kept->second;
    if (!has_disk_) return written;
    return contents_.found[written.string()] = search().string();
}

}  // namespace lotflow
