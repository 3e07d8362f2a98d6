#pragma once
#include <cstdlib>
#include <filesystem>
#include <optional>

namespace lotflow::testing {

/// $LOTFLOW_SHARED/data/PATH, if it is there. That data belongs to others, and is not in the repository.
[[nodiscard]] inline std::optional<std::filesystem::path> shared_data(const std::filesystem::path& path) {
    const char* const shared = std::getenv("LOTFLOW_SHARED");
    if (shared == nullptr) return std::nullopt;
    auto whole = std::filesystem::path(shared) / "data" / path;
    return std::filesystem::exists(whole) ? std::optional(std::move(whole)) : std::nullopt;
}

}  // namespace lotflow::testing
