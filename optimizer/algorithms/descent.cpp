#include "optimizer/algorithms/descent.hpp"

#include "optimizer/search/random_keys.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {
namespace {

bool covers(const Candidate& left, const Candidate& right) {
    if (left.violation != right.violation) return left.violation < right.violation;
    return is_nowhere_worse(left.objectives, right.objectives);
}

}  // namespace

Descent::Descent(const KeyLayout& layout, const Archive& archive, const SwapAdvisor& advisor)
    : archive_(&archive),
      advisor_(&advisor),
      is_plain_order_(layout.chains.empty() && layout.resources.empty() && layout.picks.empty()),
      neighbourhood_(layout) {}

void Descent::run(Evaluator& evaluator, std::size_t member, const Aim& aim, std::uint64_t moves, RandomStream& random) {
    current_ = trial_ = (*archive_)[member];
    if (is_plain_order_) neighbourhood_.centre_on(current_.keys);
    finds_.clear();
    swaps_.swaps.clear();
    swaps_.changes.clear();
    for (std::uint64_t move = 0; move < moves; ++move) {
        if (is_plain_order_) {
            move_in_order(evaluator, aim, random);
        } else {
            move_any_keys(evaluator, aim, random);
        }
    }
}

// Taking equals lets a descent cross the plateaus of batching problems.
void Descent::move_in_order(Evaluator& evaluator, const Aim& aim, RandomStream& random) {
    // The advisor knows the objectives alone, and they do not count until the constraints hold.
    const Move move = current_.violation > 0 ? neighbourhood_.draw_far(random)
                                             : advisor_->suggest(neighbourhood_, aim.weights(), random);
    neighbourhood_.apply(move);
    const double worsening = score_trial(evaluator, aim, neighbourhood_.keys());
    if (move.kind == Move::Kind::kSwap && move.count == 1) log_swap(move, worsening < 0);
    if (worsening > 0) return neighbourhood_.undo();
    current_.objectives = trial_.objectives;
    current_.violation = trial_.violation;
}

void Descent::move_any_keys(Evaluator& evaluator, const Aim& aim, RandomStream& random) {
    trial_.keys = current_.keys;
    if (!neighbourhood_.move(random, trial_.keys)) draw_keys(random, trial_.keys);
    if (score_trial(evaluator, aim, trial_.keys) <= 0) current_ = trial_;
}

double Descent::score_trial(Evaluator& evaluator, const Aim& aim, const std::vector<double>& keys) {
    trial_.violation = evaluate_finite(evaluator, keys, trial_.objectives);
    if (!covers(current_, trial_) && !archive_->covers(trial_.objectives, trial_.violation)) {
        finds_.push_back({keys, trial_.objectives, trial_.violation});
    }
    if (trial_.violation != current_.violation) return trial_.violation - current_.violation;
    return aim(trial_.objectives) - aim(current_.objectives);
}

void Descent::log_swap(const Move& swap, bool did_help) {
    // The swap has been made, so the item that was early now stands late.
    swaps_.swaps.push_back({.early_item = swap.item,
                            .late_item = swap.other,
                            .early_place = neighbourhood_.place_of(swap.other),
                            .late_place = neighbourhood_.place_of(swap.item),
                            .did_help = did_help ? 1U : 0U});
    for (std::size_t index = 0; index < trial_.objectives.size(); ++index) {
        swaps_.changes.push_back(trial_.objectives[index] - current_.objectives[index]);
    }
}

}  // namespace lotflow
