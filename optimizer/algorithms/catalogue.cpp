#include "optimizer/algorithms/catalogue.hpp"

#include <array>
#include <stdexcept>

#include "optimizer/algorithms/annealing.hpp"
#include "optimizer/algorithms/descents.hpp"
#include "optimizer/algorithms/distinct_search.hpp"
#include "optimizer/algorithms/nsga2.hpp"

namespace lotflow {
namespace {

template <class Kind>
std::unique_ptr<Search> start(Workers& workers, const SearchSettings& settings) {
    return std::make_unique<Kind>(workers, settings);
}

std::unique_ptr<Search> start_local(Workers& workers, const SearchSettings& settings) {
    const BlackBox& box = workers.box();
    if (box.objective_count() == 0) throw std::invalid_argument("a search needs at least one objective");
    for (const auto& keys : settings.starts) {
        if (keys.size() != box.key_count()) throw std::invalid_argument("a start needs one value for each key");
    }
    if (DistinctSearch::suits(box.layout())) return start<DistinctSearch>(workers, settings);
    if (box.objective_count() == 1) return start<Annealing>(workers, settings);
    return start<Descents>(workers, settings);
}

constexpr std::array kAlgorithms{Algorithm{"local", start_local}, Algorithm{"nsga2", start<Nsga2>}};

}  // namespace

std::span<const Algorithm> algorithms() { return kAlgorithms; }

}  // namespace lotflow
