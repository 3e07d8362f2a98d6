#pragma once
#include <cstdint>
#include <utility>

#include "lotflow/model/fab/fab.hpp"
#include "lotflow/optimizer/black_box.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"
#include "lotflow/optimizer/search/search.hpp"

namespace lotflow {

/// The replications whose mean scores a sequence. One is enough where nothing is random.
[[nodiscard]] std::uint64_t runs_per_sequence(const Fab& fab);

/// A fab as a black box: one key for each job, and rising keys give the sequence. An evaluation allocates nothing.
class SequencingProblem final : public BlackBox {
public:
    /// Every simulation runs with `seed`, so all sequences meet the same chance events.
    SequencingProblem(Fab fab, std::uint64_t seed) : fab_(std::move(fab)), seed_(seed) {}

    [[nodiscard]] std::size_t key_count() const override { return fab_.scenario().jobs.size(); }
    [[nodiscard]] std::size_t objective_count() const override { return fab_.scenario().objectives.size(); }
    [[nodiscard]] std::unique_ptr<Evaluator> make_evaluator() const override;

    [[nodiscard]] static Solution decode(const Candidate& candidate);
    /// The mean number of lots that are still in the fab at `until`.
    [[nodiscard]] double unfinished(std::span<const std::uint32_t> sequence) const;

private:
    Fab fab_;
    std::uint64_t seed_;
};

}  // namespace lotflow
