#pragma once
#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>

#include "report/monitor.hpp"

namespace lotflow::report {

/// Tells a monitor how far one stage has come, and guesses the time left from its pace.
class Stage {
public:
    /// `pieces` names what is counted, as in "runs". Work that is resumed starts with some `done`. The monitor must
    /// outlive this.
    Stage(const Monitor& monitor, const char* pieces, std::optional<std::uint64_t> total, std::uint64_t done = 0);

    /// By whole pieces, or by a share of one. Any thread may call it.
    void advance(double amount = 1);

    // For work that knows more of its progress than a count.
    [[nodiscard]] bool is_due() const;
    [[nodiscard]] Progress at(double done) const;
    void tell(const Progress& progress);

    void finish() { finish(done_); }
    void finish(double done);

private:
    [[nodiscard]] double seconds() const;

    const Monitor& monitor_;
    const char* pieces_;
    std::optional<std::uint64_t> total_;
    double done_before_;
    double done_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double told_at_ = 0;
    std::mutex mutex_;
};

}  // namespace lotflow::report
