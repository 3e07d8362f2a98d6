#include "lotflow/cli/commands/search_run.hpp"

#include <algorithm>
#include <chrono>

#include "lotflow/cli/commands/resumable_search.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/interrupt.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/progress.hpp"
#include "lotflow/model/scenario/limits.hpp"
#include "lotflow/optimizer/search/search.hpp"

namespace lotflow::cli {
namespace {

/// However slow the disk, the search gets this many times as long as its last save took.
constexpr double kSearchPerSave = 4;

class SearchRun {
public:
    SearchRun(const SearchInput& input, const OptimizeCommand& command, const OptimizeOptions& options)
        : command_(command), search_(input, options, command.checkpoint) {}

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

    Ending search() {
        SearchProgress progress(optimizer_.evaluations(), budget(), command_.time_limit);
        double save_at = command_.checkpoint_every;
        while (optimizer_.step()) {
            search_.log().follow(optimizer_);
            const double now = seconds();
            if (optimizer_.evaluations() == budget()) continue;
            if (const std::optional<Ending> ending = reason_to_stop(now)) return *ending;
            if (progress.is_due())
                progress.show(now, optimizer_.evaluations(), detail::search_of(optimizer_).front().size());
            if (now < save_at) continue;
            save();
            const double saved = seconds();
            save_at = saved + std::max(command_.checkpoint_every, kSearchPerSave * (saved - now));
        }
        return Ending::budget;
    }

    void save() {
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
