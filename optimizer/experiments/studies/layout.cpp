#include "optimizer/experiments/studies/layout.hpp"

#include <fmt/core.h>

#include "optimizer/experiments/studies/generator_parameters.hpp"
#include "optimizer/experiments/studies/study_file.hpp"

namespace lotflow {

StudyLayout::StudyLayout(const Study& study) : repeats_(study.runs), instances_per_cell_(study.instances) {
    double runs = static_cast<double>(study.instances) * static_cast<double>(study.runs);
    for (const Factor& factor : study.factors) {
        runs *= static_cast<double>(factor.levels.size());
        digits_.push_back(
            {.levels = factor.levels.size(), .is_paired = !study.is_generated() || !shapes_instance(factor.path)});
    }
    if (runs < 1 || runs > kMostStudyRuns) {
        throw InputError(study.source.of("runs"),
                         fmt::format("the study has {} runs; it must have from 1 to {}", runs, kMostStudyRuns));
    }

    const auto place_digits = [this](bool is_paired, std::size_t stride) {
        for (std::size_t index = digits_.size(); index-- > 0;) {
            Digit& digit = digits_[index];
            if (digit.is_paired != is_paired) continue;
            digit.stride = stride;
            stride *= digit.levels;
        }
        return stride;
    };
    cases_per_instance_ = place_digits(true, 1);
    instance_count_ = place_digits(false, cases_per_instance_ * instances_per_cell_) / cases_per_instance_;
}

}  // namespace lotflow
