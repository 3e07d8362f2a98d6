#include "lotflow/optimizer/algorithms/catalogue.hpp"

#include <array>

#include "lotflow/optimizer/algorithms/nsga2.hpp"

namespace lotflow {
namespace {

template <class Kind>
std::unique_ptr<Search> start(Workers& workers, const SearchSettings& settings) {
    return std::make_unique<Kind>(workers, settings);
}

constexpr std::array kAlgorithms{Algorithm{"nsga2", start<Nsga2>}};

}  // namespace

std::span<const Algorithm> algorithms() { return kAlgorithms; }

}  // namespace lotflow
