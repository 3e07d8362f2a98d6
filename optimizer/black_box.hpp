#pragma once
#include <cstddef>
#include <memory>
#include <span>

namespace lotflow {

/// Scores key vectors. Each thread has its own.
class Evaluator {
public:
    virtual ~Evaluator() = default;

    /// Writes the objectives to minimise, and returns by how much the constraints are broken: 0 if they hold.
    /// Keys lie in [0, 1). Equal keys give equal results.
    virtual double evaluate(std::span<const double> keys, std::span<double> objectives) = 0;
};

/// All that a search knows of a problem.
class BlackBox {
public:
    virtual ~BlackBox() = default;

    [[nodiscard]] virtual std::size_t key_count() const = 0;
    [[nodiscard]] virtual std::size_t objective_count() const = 0;
    [[nodiscard]] virtual std::unique_ptr<Evaluator> make_evaluator() const = 0;
};

}  // namespace lotflow
