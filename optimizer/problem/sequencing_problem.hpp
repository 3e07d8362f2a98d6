#pragma once
#include <cstdint>
#include <map>
#include <mutex>
#include <optional>

#include "optimizer/problem/decisions.hpp"
#include "optimizer/problem/encoding.hpp"
#include "optimizer/problem/solution.hpp"
#include "optimizer/search/black_box.hpp"
#include "optimizer/search/search.hpp"

namespace lotflow {

/// A fab as a black box: the keys of its Encoding, and then one key for each searched setting. Without such settings,
/// an evaluation allocates nothing.
class SequencingProblem final : public BlackBox {
public:
    /// The violation of settings that do not fit together, or whose run cannot finish.
    static constexpr double kFailed = 1e100;

    /// Every simulation runs with `seed`, so all candidates meet the same chance events. Throws InputError if there is
    /// nothing to decide.
    SequencingProblem(Decisions decisions, std::uint64_t seed);
    SequencingProblem(const Fab& fab, std::uint64_t seed) : SequencingProblem(Decisions(fab), seed) {}

    [[nodiscard]] std::size_t key_count() const override { return schedule_key_count() + decisions_.all().size(); }
    [[nodiscard]] std::size_t objective_count() const override { return fab().scenario().objectives.size(); }
    [[nodiscard]] KeyLayout layout() const override;
    [[nodiscard]] std::unique_ptr<Evaluator> make_evaluator() const override;

    [[nodiscard]] const Fab& fab() const { return decisions_.written(); }
    [[nodiscard]] const Decisions& decisions() const { return decisions_; }
    /// Empty where only settings are searched.
    [[nodiscard]] const std::optional<Encoding>& encoding() const { return encoding_; }
    /// The replications whose mean scores a candidate. One is enough where nothing is random.
    [[nodiscard]] std::uint64_t runs() const;

    /// The keys of the schedule, followed by those of the picks.
    [[nodiscard]] std::vector<double> with_picks(std::vector<double> schedule_keys, const Picks& picks) const;
    [[nodiscard]] std::vector<double> encode(const Solution& solution) const;
    /// A violation is explained by a replay, which throws for a candidate that failed.
    [[nodiscard]] Solution decode(const Candidate& candidate) const;

private:
    class ScheduleEvaluator;
    class SettingsEvaluator;
    class JointEvaluator;

    [[nodiscard]] std::size_t schedule_key_count() const { return encoding_ ? encoding_->key_count() : 0; }
    void read_picks(std::span<const double> keys, Picks& picks) const;
    /// Simulates only what it has not seen. Empty if that fails.
    [[nodiscard]] std::optional<Solution> verdict_on(const Picks& picks) const;

    Decisions decisions_;
    std::optional<Encoding> encoding_;
    std::uint64_t seed_;
    mutable std::mutex verdicts_mutex_;
    mutable std::map<Picks, std::optional<Solution>> verdicts_;
};

}  // namespace lotflow
