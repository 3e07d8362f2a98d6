#pragma once
#include <cstdio>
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

/// The same for a test with the tag [.shared]. Without the data, the program ends with the status of a skip.
inline std::filesystem::path shared_data_or_skip(const std::filesystem::path& path) {
    if (const auto found = shared_data(path)) return *found;
    constexpr int kSkipped = 77;
    std::printf("skipped: LOTFLOW_SHARED does not name a folder with data/%s\n", path.c_str());
    std::fflush(stdout);
    std::_Exit(kSkipped);
}

}  // namespace lotflow::testing
