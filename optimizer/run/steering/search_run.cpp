#include "optimizer/run/steering/search_run.hpp"

#include <system_error>

#include "model/scenario/limits.hpp"

namespace lotflow {
namespace {

/// However slow the disk, the search gets this many times as long as its last save took.
constexpr double kSearchPerSave = 4;
/// In seconds. A step is given this long to finish when an end is due, so that the search can be saved there.
constexpr double kGrace = 0.5;

class SearchRun {
public:
    SearchRun(const SearchInput& input, const OptimizeOptions& options, const Steering& steering)
        : steering_(steering), options_(stoppable(options)), search_(input, options_, steering.checkpoint) {}

    SteeredSearch finish() {
        const Ending ending = search();
        save();
        result_.log = search_.log();
        result_.log.ending = ending;
        result_.log.close(optimizer_);
        if (ending != Ending::budget) result_.early_end = {optimizer_.evaluations(), ending == Ending::interrupt};
        const bool is_in_haste = ending == Ending::interrupt || steering_.should_stop();
        result_.found = optimizer_.finish(is_in_haste ? FreshRuns::skip : FreshRuns::run);
        // Its steps, and so the moments at which values were noted, depend on the number of threads.
        if (result_.found.algorithm == "enumeration") result_.log.keep_only_end();
        return std::move(result_);
    }

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    [[nodiscard]] bool is_time_up(double now) const {
        return steering_.time_limit && now >= in_units(*steering_.time_limit, TimeUnit::seconds);
    }

    [[nodiscard]] std::optional<Ending> reason_to_stop(double now) const {
        if (steering_.should_stop()) return Ending::interrupt;
        if (const std::optional<EarlyEnd>& end = steering_.early_end) {
            if (optimizer_.evaluations() < end->evaluations) return std::nullopt;
            return end->is_interrupt ? Ending::interrupt : Ending::time_limit;
        }
        return is_time_up(now) ? std::optional(Ending::time_limit) : std::nullopt;
    }

    [[nodiscard]] OptimizeOptions stoppable(OptimizeOptions options) const {
        options.should_stop = [this](std::uint64_t evaluations) {
            if (steering_.should_stop() && seconds() - step_began_ > kGrace) return true;
            if (steering_.early_end) return evaluations >= steering_.early_end->evaluations;
            // Otherwise a search that is resumed again and again might never get further.
            if (steering_.checkpoint && !has_saved_) return false;
            return steering_.time_limit && is_time_up(seconds() - kGrace);
        };
        return options;
    }

    bool step() {
        step_began_ = seconds();
        if (steering_.on_step) steering_.on_step(optimizer_, step_began_);
        return optimizer_.step();
    }

    Ending search() {
        const double between_saves =
            in_units(steering_.checkpoint ? steering_.checkpoint->every : Time::max(), TimeUnit::seconds);
        double save_at = between_saves;
        double save_no_sooner = 0;
        while (step()) {
            search_.log().follow(optimizer_);
            const double now = seconds();
            if (optimizer_.evaluations() == budget_of(optimizer_.fab().scenario())) continue;
            if (const std::optional<Ending> ending = reason_to_stop(now)) return *ending;
            // After a long step, the next may be stopped in its middle, where nothing can be saved.
            if (now < save_no_sooner || (now < save_at && now - step_began_ < kGrace)) continue;
            save();
            const double saved_at = seconds();
            save_at = saved_at + between_saves;
            save_no_sooner = saved_at + kSearchPerSave * (saved_at - now);
        }
        if (!optimizer_.was_stopped()) return Ending::budget;
        return reason_to_stop(seconds()).value_or(Ending::time_limit);
    }

    void save() {
        if (!steering_.checkpoint) return;
        has_saved_ = true;
        try {
            search_.save();
            result_.checkpoint_failure = nullptr;
        } catch (const std::system_error& error) {
            if (!result_.checkpoint_failure) steering_.checkpoint->on_failure(error.what());
            result_.checkpoint_failure = std::current_exception();
        }
    }

    Clock::time_point start_ = Clock::now();
    const Steering& steering_;
    double step_began_ = 0;
    bool has_saved_ = false;
    OptimizeOptions options_;
    ResumableSearch search_;
    Optimizer& optimizer_ = search_.optimizer();
    SteeredSearch result_;
};

}  // namespace

std::optional<std::uint64_t> budget_of(const Scenario& scenario) {
    const std::int64_t evaluations = scenario.optimizer.evaluations;
    return evaluations == limits::kEvaluations ? std::nullopt : std::optional<std::uint64_t>(evaluations);
}

SteeredSearch run_search(const SearchInput& input, const OptimizeOptions& options, const Steering& steering) {
    return SearchRun(input, options, steering).finish();
}

}  // namespace lotflow
