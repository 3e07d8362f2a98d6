#pragma once
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>

namespace lotflow::cli {

/// One line of standard error, if that is a terminal. It appears only for long work, and is erased at the end.
class ProgressBar {
public:
    ProgressBar() = default;
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    [[nodiscard]] double seconds() const;
    /// Whether it is time to call `show`.
    [[nodiscard]] bool is_due() const;
    /// `seconds_left` is not finite while it is unknown.
    void show(double share_done, double seconds_left, const std::string& detail);

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double shown_at_ = 0;
};

/// The bar of a known number of like pieces of work. Threads may share it.
class Progress {
public:
    /// `pieces` names them, as in "runs". Work that is resumed starts with some `done`.
    Progress(const char* pieces, std::size_t total, std::size_t done = 0);

    /// By whole pieces, or by a share of one.
    void advance(double amount = 1);

private:
    const char* pieces_;
    std::size_t total_;
    double done_before_;
    double done_;
    std::mutex mutex_;
    ProgressBar bar_;
};

/// The bar of a search, which ends with its budget or its time limit.
class SearchProgress {
public:
    /// A search that was resumed starts with `done` evaluations. The time limit is in seconds.
    SearchProgress(std::uint64_t done, std::optional<std::uint64_t> budget, std::optional<double> time_limit)
        : done_before_(done), budget_(budget), time_limit_(time_limit) {}

    [[nodiscard]] bool is_due() const { return bar_.is_due(); }
    /// `seconds` are those that count towards the time limit.
    void show(double seconds, std::uint64_t done, std::size_t points);

private:
    std::uint64_t done_before_;
    std::optional<std::uint64_t> budget_;
    std::optional<double> time_limit_;
    ProgressBar bar_;
};

}  // namespace lotflow::cli
