#pragma once
#include <compare>
#include <cstdint>
#include <vector>

#include "engine/random.hpp"
#include "optimizer/algorithms/focus.hpp"
#include "optimizer/execution/serialiser.hpp"
#include "optimizer/search/neighbourhood.hpp"

namespace lotflow {

/// The score of a key vector under one objective. The smaller violation wins, and then the smaller objective.
struct Cost {
    double violation = 0;
    double objective = 0;

    auto operator<=>(const Cost&) const = default;  // NOLINT(modernize-use-nullptr): a false alarm on <=>
    void transfer(Serialiser& state) { state(violation, objective); }
};

struct CostedKeys {
    std::vector<double> keys;
    Cost cost;

    void transfer(Serialiser& state) { state(keys, cost); }
};

/// A temperature that steers itself so that a given share of the worsening moves is taken, in any unit of cost.
class Thermostat {
public:
    /// Decides on a move that worsens the cost by so much.
    [[nodiscard]] bool accepts(double worsening, double wanted_share, RandomStream& random);
    void transfer(Serialiser& state) { state(temperature_); }

private:
    /// 0 until the first worsening gives a scale.
    double temperature_ = 0;
};

/// One walk of simulated annealing. It learns which resources suit which items, and seldom tries the others.
/// Without chains it runs colder, and is kicked out of each valley by a few random moves.
class alignas(64) AnnealingWalk {
public:
    AnnealingWalk(const KeyLayout& layout, RandomStream random);

    /// Goes on from this point.
    void jump_to(const CostedKeys& point);
    /// Makes exactly `evaluations` evaluations, and aims to take `uphill_share` of the worsening moves.
    void run(Evaluator& evaluator, std::uint64_t evaluations, double uphill_share);

    [[nodiscard]] const CostedKeys& current() const { return current_; }
    /// The best since the last jump.
    [[nodiscard]] const CostedKeys& best() const { return best_; }
    void transfer(Serialiser& state);

private:
    void kick(Evaluator& evaluator);
    void try_one_move(Evaluator& evaluator, double uphill_share);
    [[nodiscard]] bool is_unpromising(const Move& move);
    void learn(const Move& move, bool is_harmless);
    [[nodiscard]] bool accepts(const Cost& cost, double uphill_share);

    Neighbourhood neighbourhood_;
    Focus focus_;
    RandomStream random_;
    CostedKeys current_;
    CostedKeys best_;
    /// After so many evaluations without progress the walk is kicked.
    std::uint64_t patience_;
    std::uint64_t stalled_ = 0;
    /// The least since the last jump or kick.
    Cost lowest_;
    Thermostat objective_heat_;
    Thermostat violation_heat_;
    /// For each option of a pick of resources, the recent share of moves to it that did no harm.
    std::vector<std::vector<double>> harmless_shares_;
};

}  // namespace lotflow
