#include "cli/commands/search_run.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "cli/commands/resumable_search.hpp"
#include "cli/input/option.hpp"
#include "cli/interrupt.hpp"
#include "cli/output/console.hpp"
#include "cli/output/progress.hpp"
#include "model/scenario/limits.hpp"
#include "optimizer/search/search.hpp"

namespace lotflow::cli {
namespace {

/// However slow the disk, the search gets this many times as long as its last save took.
constexpr double kSearchPerSave = 4;

/// In seconds. A step that ends this soon after a stop is due is finished, so that the search can be saved there.
constexpr double kGrace = 0.5;

class SearchRun {
public:
    SearchRun(const SearchInput& input, const OptimizeCommand& command, const OptimizeOptions& options)
        : command_(command), options_(stoppable(options)), search_(input, options_, command.checkpoint) {}

    SearchResult finish() {
        const Ending ending = search();
        save();
        result_.log = search_.log();
        result_.log.ending = ending;
        result_.log.close(optimizer_);
        if (ending != Ending::budget) result_.early_end = {optimizer_.evaluations(), ending == Ending::interrupt};
        const bool is_in_haste = ending == Ending::interrupt || GracefulStop::is_requested();
        result_.found = optimizer_.finish(is_in_haste ? FreshRuns::skip : FreshRuns::run);
        // Its steps, and so the moments at which values were noted, depend on the number of threads.
        if (result_.found.algorithm == "enumeration") result_.log.keep_only_end();
        return std::move(result_);
    }

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    [[nodiscard]] std::optional<std::uint64_t> budget() const {
        const std::int64_t evaluations = optimizer_.fab().scenario().optimizer.evaluations;
        return evaluations == limits::kEvaluations ? std::nullopt : std::optional<std::uint64_t>(evaluations);
    }

    [[nodiscard]] std::optional<Ending> reason_to_stop(double now) const {
        if (GracefulStop::is_requested()) return Ending::interrupt;
        if (const std::optional<EarlyEnd>& end = command_.early_end) {
            if (optimizer_.evaluations() < end->evaluations) return std::nullopt;
            return end->is_interrupt ? Ending::interrupt : Ending::time_limit;
        }
        if (command_.time_limit && now >= *command_.time_limit) return Ending::time_limit;
        return std::nullopt;
    }

    [[nodiscard]] OptimizeOptions stoppable(OptimizeOptions options) const {
        options.should_stop = [this](std::uint64_t evaluations) {
            if (GracefulStop::is_requested() && GracefulStop::seconds_since_request() > kGrace) return true;
            if (command_.early_end) return evaluations >= command_.early_end->evaluations;
            // Otherwise a command that is run again and again might never get further.
            if (command_.checkpoint && !has_saved_) return false;
            return command_.time_limit && seconds() > *command_.time_limit + kGrace;
        };
        return options;
    }

    Ending search() {
        SearchProgress progress(optimizer_.evaluations(), budget(), command_.time_limit);
        double save_at = command_.checkpoint_every;
        double save_no_sooner = 0;
        for (double now = seconds(); optimizer_.step();) {
            search_.log().follow(optimizer_);
            const double began = std::exchange(now, seconds());
            if (optimizer_.evaluations() == budget()) continue;
            if (const std::optional<Ending> ending = reason_to_stop(now)) return *ending;
            if (progress.is_due())
                progress.show(now, optimizer_.evaluations(), detail::search_of(optimizer_).front().size());
            // After a long step, the next may be stopped in its middle, where nothing can be saved.
            if (now < save_no_sooner || (now < save_at && now - began < kGrace)) continue;
            save();
            const double before = std::exchange(now, seconds());
            save_at = now + command_.checkpoint_every;
            save_no_sooner = now + kSearchPerSave * (now - before);
        }
        if (!optimizer_.was_stopped()) return Ending::budget;
        return reason_to_stop(seconds()).value_or(Ending::time_limit);
    }

    void save() {
        has_saved_ = true;
        try {
            search_.save();
            result_.checkpoint_failure.clear();
        } catch (const std::system_error& error) {
            if (result_.checkpoint_failure.empty()) print_warning({option_position("--checkpoint"), error.what()});
            result_.checkpoint_failure = error.what();
        }
    }

    Clock::time_point start_ = Clock::now();
    const OptimizeCommand& command_;
    bool has_saved_ = false;
    OptimizeOptions options_;
    ResumableSearch search_;
    Optimizer& optimizer_ = search_.optimizer();
    SearchResult result_;
};

}  // namespace

SearchResult run_search(const SearchInput& input, const OptimizeCommand& command, const OptimizeOptions& options) {
    try {
        return SearchRun(input, command, options).finish();
    } catch (const InputError& error) {
        throw as_typed(error, command);
    }
}

}  // namespace lotflow::cli
