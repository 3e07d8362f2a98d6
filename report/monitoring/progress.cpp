#include "report/monitoring/progress.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace lotflow::report {

Stage::Stage(const Monitor& monitor, const char* pieces, std::optional<std::uint64_t> total, std::uint64_t done)
    : monitor_(monitor), pieces_(pieces), total_(total), done_before_(static_cast<double>(done)), done_(done_before_) {}

double Stage::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Stage::is_due() const {
    constexpr double kPauseSeconds = 0.2;
    return monitor_.on_progress && seconds() - told_at_ >= kPauseSeconds;
}

Progress Stage::at(double done) const {
    Progress progress{.text = fmt::format("{}{} {}", static_cast<std::uint64_t>(done),
                                          total_ ? fmt::format(" of {}", *total_) : "", pieces_),
                      .seconds_left = HUGE_VAL};
    if (!total_) return progress;
    const auto total = static_cast<double>(*total_);
    progress.share = std::min(done / total, 1.0);
    if (done > done_before_) progress.seconds_left = seconds() * std::max(total - done, 0.0) / (done - done_before_);
    return progress;
}

void Stage::tell(const Progress& progress) {
    told_at_ = seconds();
    monitor_.on_progress(progress);
}

void Stage::advance(double amount) {
    if (!monitor_.on_progress) return;
    const std::lock_guard lock(mutex_);
    done_ += amount;
    if (is_due()) tell(at(done_));
}

void Stage::finish(double done) {
    if (monitor_.on_progress) tell({.text = at(std::round(done)).text, .share = 1, .is_last = true});
}

}  // namespace lotflow::report
