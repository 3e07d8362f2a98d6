#include "optimizer/run/briefing.hpp"

#include <memory>
#include <optional>

#include "model/io/option_values.hpp"
#include "model/io/scenario_writer.hpp"
#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/problem/variants.hpp"
#include "optimizer/search/shared_scoring.hpp"

namespace lotflow {
namespace {

struct PosedProblem {
    explicit PosedProblem(const SearchBriefing& search)
        : problem(Decisions(search.origin.file(), search.origin.settings), search.seed) {}

    SequencingProblem problem;
    Scorer scorer{problem};
};

}  // namespace

Origin Origin::of(const Fab& fab) { return {.sources = {{"", "scenario", to_yaml(fab.scenario())}}}; }

Fab Origin::fab() const {
    return Fab(with_rules(file().read(settings), rule.empty() ? std::vector<Choice>{} : parse_choices(rule, "--rule"),
                          policy.empty() ? std::nullopt : std::optional(parse_choices(policy, "--policy").front())));
}

void Origin::transfer(Serialiser& state) {
    state.each(sources, [&](SourceFile& source) { state(source.name, source.path, source.bytes); });
    state.each(settings, [&](Setting& setting) { state(setting.path, setting.value); });
    state(rule, policy);
}

Answerer prepare_scoring(std::string_view description) {
    const auto posed = std::make_shared<PosedProblem>(deserialised<SearchBriefing>(description));
    return [posed](std::string_view request) { return posed->scorer.answer(request); };
}

}  // namespace lotflow
