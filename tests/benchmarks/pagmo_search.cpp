#include "tests/benchmarks/pagmo_search.hpp"

#include <cmath>
#include <stdexcept>

#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

namespace lotflow::benchmarks {
namespace {

struct PagmoProblem {
    const BlackBox* box = nullptr;
    Evaluator* evaluator = nullptr;

    [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& keys) const {
        pagmo::vector_double objectives(box->objective_count());
        evaluator->evaluate(keys, objectives);
        return objectives;
    }

    [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(box->key_count(), 0),
                pagmo::vector_double(box->key_count(), std::nextafter(1.0, 0.0))};
    }

    [[nodiscard]] std::size_t get_nobj() const { return box->objective_count(); }
};

}  // namespace

void run_pagmo_nsga2(const BlackBox& box, unsigned population, unsigned evaluations) {
    const auto evaluator = box.make_evaluator();
    pagmo::nsga2 algorithm(evaluations / population - 1);
    algorithm.set_seed(1);
    const pagmo::population last =
        algorithm.evolve(pagmo::population(PagmoProblem{&box, evaluator.get()}, population, 1));
    if (last.get_problem().get_fevals() != evaluations) throw std::logic_error("pagmo used another budget");
}

}  // namespace lotflow::benchmarks
