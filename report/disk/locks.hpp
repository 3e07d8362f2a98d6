#pragma once
#include <filesystem>

// The system ends a lock with its process, however that dies. A file system without locks refuses nobody.
namespace lotflow::report {

/// Keeps other runs from writing their results into a folder, which must exist.
class FolderLock {
public:
    /// Throws InputError if another lotflow has it.
    explicit FolderLock(const std::filesystem::path& folder);
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock();

private:
    int descriptor_ = -1;
};

/// Keeps other searches from a checkpoint. Each save replaces that file, so the lock is on a hidden one beside it.
class CheckpointLock {
public:
    /// Throws InputError if another lotflow has it.
    explicit CheckpointLock(const std::filesystem::path& checkpoint);
    CheckpointLock(const CheckpointLock&) = delete;
    CheckpointLock& operator=(const CheckpointLock&) = delete;
    ~CheckpointLock();

private:
    std::filesystem::path path_;
    int descriptor_ = -1;
};

}  // namespace lotflow::report
