#include "optimizer/algorithms/nsga2.hpp"

#include <algorithm>
#include <stdexcept>

#include "optimizer/search/random_keys.hpp"

namespace lotflow {
namespace {

/// The other offspring are new random chromosomes.
constexpr std::size_t kCrossoverPercent = 60;
constexpr double kFirstParentBias = 0.7;
/// "breeding" in ASCII: it keeps these streams apart from those that an evaluation names with the same seed.
constexpr std::uint64_t kBreedingStream = 0x6272656564696e67;

}  // namespace

Nsga2::Nsga2(Workers& workers, const SearchSettings& settings)
    : workers_(workers), settings_(settings), breeding_(settings.seed, {kBreedingStream}), population_(workers.box()) {
    if (settings.population < 2) throw std::invalid_argument("nsga2 needs a population of 2 or more");
    if (workers.box().objective_count() == 0) throw std::invalid_argument("nsga2 needs at least one objective");
}

bool Nsga2::step() {
    const std::size_t offspring = std::min<std::uint64_t>(settings_.population, settings_.evaluations - evaluations_);
    if (offspring == 0) return false;
    const std::size_t crossovers = evaluations_ == 0 ? 0 : (offspring * kCrossoverPercent + 50) / 100;

    workers_.extend(population_, offspring, [this, crossovers](std::size_t number, std::span<double> keys) {
        RandomStream random = breeding_.branch(evaluations_ + number);
        if (number < crossovers) {
            cross_two_parents(random, keys);
        } else if (settings_.must_use_starts && evaluations_ == 0 && number < settings_.starts.size()) {
            std::ranges::copy(settings_.starts[number], keys.begin());
        } else {
            draw_keys(random, keys);
        }
    });
    evaluations_ += offspring;
    population_.keep(survival_.select(population_.scores(), settings_.population));
    return true;
}

void Nsga2::cross_two_parents(RandomStream& random, std::span<double> child) const {
    const std::size_t first = random.below(settings_.population);
    const std::size_t other = random.below(settings_.population - 1);
    const std::size_t second = other + (other >= first ? 1 : 0);
    cross_keys(random, population_.keys(first), population_.keys(second), kFirstParentBias, child);
}

}  // namespace lotflow
