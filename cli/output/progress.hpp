#pragma once
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace lotflow::cli {

/// Counts runs on standard error: one line that keeps changing on a terminal, and a line now and then in a log.
class Progress {
public:
    Progress(std::size_t done, std::size_t total);
    /// The same, but silent about work that is soon over.
    explicit Progress(std::size_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void advance();

private:
    using Clock = std::chrono::steady_clock;

    void show();

    std::size_t done_before_;
    std::size_t done_;
    std::size_t total_;
    bool is_terminal_;
    bool has_shown_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point shown_ = start_;
};

/// Follows a search on one line of a terminal, and clears it at the end. It writes nothing to a log.
class SearchProgress {
public:
    /// A search that was resumed starts with `done` evaluations. The time limit is in seconds.
    SearchProgress(std::uint64_t done, std::optional<std::uint64_t> budget, std::optional<double> time_limit);
    SearchProgress(const SearchProgress&) = delete;
    SearchProgress& operator=(const SearchProgress&) = delete;
    ~SearchProgress();

    /// Whether it is time to call `show`, given the seconds since the start.
    [[nodiscard]] bool is_due(double seconds) const;
    void show(double seconds, std::uint64_t done, std::size_t points);

private:
    std::uint64_t done_before_;
    std::optional<std::uint64_t> budget_;
    std::optional<double> time_limit_;
    bool is_terminal_;
    double shown_at_ = 0;
};

}  // namespace lotflow::cli
