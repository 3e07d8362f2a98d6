#include "optimizer/experiments/ranks/helping.hpp"

#include <stdexcept>

#include "optimizer/execution/helper.hpp"
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/run/briefing.hpp"
#include "optimizer/run/fresh_runs.hpp"
#include "optimizer/search/shared_scoring.hpp"

namespace lotflow {

Answerer prepare_service(std::string_view kind, std::string_view description) {
    if (kind == kStudyService) return prepare_study(description);
    if (kind == kReplicationService) return prepare_replications(description);
    if (kind == kScoringService) return prepare_scoring(description);
    if (kind == kFreshRunService) return prepare_fresh_runs(description);
    throw std::invalid_argument("it knows no work of the kind '" + std::string(kind) + "'");
}

void help_rank_zero(Network& network) { serve(network, prepare_service); }

}  // namespace lotflow
