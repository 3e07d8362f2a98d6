#pragma once
#include <cstdint>
#include <vector>

#include "optimizer/algorithms/aim.hpp"
#include "optimizer/algorithms/archive.hpp"
#include "optimizer/algorithms/swap_advisor.hpp"
#include "optimizer/search/neighbourhood.hpp"

namespace lotflow {

/// One walk downhill from a member of the archive. It changes nothing that it shares, so several can run at once.
class alignas(64) Descent {
public:
    /// The archive and the advisor must outlive it.
    Descent(const KeyLayout& layout, const Archive& archive, const SwapAdvisor& advisor);

    /// Makes `moves` evaluations, and forgets the run before.
    void run(Evaluator& evaluator, std::size_t member, const Aim& aim, std::uint64_t moves, RandomStream& random);

    /// What it met that the archive does not cover, in that order.
    [[nodiscard]] const std::vector<Candidate>& finds() const { return finds_; }
    [[nodiscard]] const SwapLog& swaps() const { return swaps_; }

private:
    void move_in_order(Evaluator& evaluator, const Aim& aim, RandomStream& random);
    void move_any_keys(Evaluator& evaluator, const Aim& aim, RandomStream& random);
    /// Scores the keys into the trial. Returns how much worse than the current point it is.
    [[nodiscard]] double score_trial(Evaluator& evaluator, const Aim& aim, const std::vector<double>& keys);
    void log_swap(const Move& swap, bool did_help);

    const Archive* archive_;
    const SwapAdvisor* advisor_;
    bool is_plain_order_;
    Neighbourhood neighbourhood_;
    /// For a plain order only their scores are kept up, and the neighbourhood has the keys.
    Candidate current_;
    Candidate trial_;
    std::vector<Candidate> finds_;
    SwapLog swaps_;
};

}  // namespace lotflow
