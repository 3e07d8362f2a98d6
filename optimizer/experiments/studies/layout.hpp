#pragma once
#include <cstddef>
#include <vector>

#include "optimizer/experiments/studies/study.hpp"

namespace lotflow {

/// Numbers the runs of a study, from 0.
///
/// A *case* is one instance under one level of each factor. Runs go by instance, then by case, then by repeat, so that
/// all runs which are compared with each other are neighbours. Earlier factors change more slowly.
class StudyLayout {
public:
    /// Throws InputError if there are too many runs.
    explicit StudyLayout(const Study& study);

    /// Of the whole study.
    [[nodiscard]] std::size_t instance_count() const { return instance_count_; }
    [[nodiscard]] std::size_t case_count() const { return instance_count_ * cases_per_instance_; }
    [[nodiscard]] std::size_t run_count() const { return case_count() * repeats_; }
    [[nodiscard]] std::size_t runs_per_case() const { return repeats_; }
    [[nodiscard]] std::size_t runs_per_instance() const { return cases_per_instance_ * repeats_; }

    [[nodiscard]] std::size_t case_of(std::size_t run) const { return run / repeats_; }
    [[nodiscard]] std::size_t repeat_of(std::size_t run) const { return run % repeats_; }
    /// Which instance of its cell a case is.
    [[nodiscard]] std::size_t number_in_cell(std::size_t test_case) const {
        return test_case / cases_per_instance_ % instances_per_cell_;
    }
    [[nodiscard]] std::size_t level_of(std::size_t test_case, std::size_t factor) const {
        return test_case / digits_[factor].stride % digits_[factor].levels;
    }
    /// Whether all levels of the factor meet the same instances and seeds.
    [[nodiscard]] bool is_paired(std::size_t factor) const { return digits_[factor].is_paired; }

    /// A *unit* is what intervals take as one independent observation: an instance, since its runs have much in common.
    /// Where the study has only one, it is a repeat.
    [[nodiscard]] bool unit_is_instance() const { return instance_count_ > 1; }
    [[nodiscard]] std::size_t unit_count() const { return unit_is_instance() ? instance_count_ : repeats_; }
    [[nodiscard]] std::size_t unit_of(std::size_t run) const {
        return unit_is_instance() ? run / runs_per_instance() : repeat_of(run);
    }

private:
    /// A factor's place in the number of a case.
    struct Digit {
        std::size_t stride = 1;
        std::size_t levels = 1;
        bool is_paired = true;
    };

    std::vector<Digit> digits_;
    std::size_t repeats_;
    std::size_t instances_per_cell_;
    std::size_t cases_per_instance_ = 1;
    std::size_t instance_count_ = 1;
};

}  // namespace lotflow
