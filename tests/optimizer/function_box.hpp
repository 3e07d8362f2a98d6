#pragma once
#include <functional>
#include <utility>

#include "optimizer/search/black_box.hpp"

namespace lotflow::testing {

/// A black box made of a function with the signature of Evaluator::evaluate. Each evaluator has its own copy.
class FunctionBox final : public BlackBox {
public:
    using Function = std::function<double(std::span<const double>, std::span<double>)>;

    FunctionBox(std::size_t keys, std::size_t objectives, Function function)
        : keys_(keys), objectives_(objectives), function_(std::move(function)) {}

    [[nodiscard]] std::size_t key_count() const override { return keys_; }
    [[nodiscard]] std::size_t objective_count() const override { return objectives_; }
    [[nodiscard]] std::unique_ptr<Evaluator> make_evaluator() const override {
        return std::make_unique<Caller>(function_);
    }

private:
    struct Caller final : Evaluator {
        explicit Caller(Function copy) : function(std::move(copy)) {}
        double evaluate(std::span<const double> keys, std::span<double> objectives) override {
            return function(keys, objectives);
        }
        Function function;
    };

    std::size_t keys_;
    std::size_t objectives_;
    Function function_;
};

}  // namespace lotflow::testing
