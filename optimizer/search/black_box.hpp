#pragma once
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace lotflow {

/// Scores key vectors. Each thread has its own.
class Evaluator {
public:
    virtual ~Evaluator() = default;

    /// Writes the objectives to minimise, and returns by how much the constraints are broken: 0 if they hold.
    /// Keys lie in [0, 1). Equal keys give equal results.
    virtual double evaluate(std::span<const double> keys, std::span<double> objectives) = 0;
};

/// How the keys are read, so that a search can make moves that change something. It says nothing of what is good.
///
/// The first `order_keys` keys stand for an order: rising, and equal keys by index. Each further key is a Pick.
struct KeyLayout {
    /// A key that picks option floor(key * options).
    struct Pick {
        std::uint32_t options = 1;
        /// Neighbouring options are alike, as numbers in a range are.
        bool is_ordered = false;
        /// The order key of the item that it concerns, if any.
        std::uint32_t item = kNone;
        /// If it chooses that item's resource: the resource of each option.
        std::vector<std::uint32_t> resources{};

        [[nodiscard]] std::uint32_t option_of(double key) const {
            return std::min(static_cast<std::uint32_t>(key * options), options - 1);
        }
        /// The key in the middle of those that pick the option.
        [[nodiscard]] double key_of(std::uint32_t option) const { return (option + 0.5) / options; }
    };

    static constexpr std::uint32_t kNone = 0xffffffff;

    std::size_t order_keys = 0;
    /// Empty, or for each order key its chain. A chain's keys are neighbours, and the k-th smallest of them places the
    /// chain's k-th item, so items of one chain never pass each other.
    std::vector<std::uint32_t> chains{};
    /// Empty, or for each item its resource; kNone where a Pick chooses it or its place does not matter. Only the
    /// order among the items of one resource matters.
    std::vector<std::uint32_t> resources{};
    std::vector<Pick> picks{};
};

/// All that a search knows of a problem.
class BlackBox {
public:
    virtual ~BlackBox() = default;

    [[nodiscard]] virtual std::size_t key_count() const = 0;
    [[nodiscard]] virtual std::size_t objective_count() const = 0;
    /// By default all keys stand for one plain order.
    [[nodiscard]] virtual KeyLayout layout() const { return {.order_keys = key_count()}; }
    [[nodiscard]] virtual std::unique_ptr<Evaluator> make_evaluator() const = 0;
};

}  // namespace lotflow
