#pragma once
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "model/rules/shop_view.hpp"

namespace lotflow {

/// A number that a scenario may give to a rule or a batch policy, as in `{atc: {k: 3}}`. It must be above 0.
struct ParameterType {
    std::string name;
    double default_value = 0;
};

/// Every declared parameter, with the scenario's value or its default.
using Parameters = std::map<std::string, double, std::less<>>;

/// The job with the lowest score goes first; NaN goes last. Threads call it at the same time, so it keeps no state.
using Score = std::function<double(const WaitingJob&, const ShopView&)>;

/// What a score depends on. The less, the fewer jobs a decision has to look at.
enum class ScoreDepends : std::uint8_t {
    /// The WaitingJob alone: a job is scored once, when it arrives.
    on_job,
    /// ShopView::setup alone: one job of each family is scored.
    on_setup,
    /// Anything: every waiting job is scored for each decision, unless the rule gives an Urgency.
    on_shop,
};

/// All that tells the jobs of one family apart for a due-date rule, whatever the state of the shop.
///
/// The score must never fall as `due - lead` rises. At one such date, it must only rise or only fall with `size`.
/// Neither number may depend on the due date.
struct Urgency {
    double size = 0;
    Time lead{};
};

/// A dispatching rule that scenarios can name.
struct RuleType {
    std::string name{};
    /// One line, for help texts.
    std::string summary{};
    std::vector<ParameterType> parameters{};
    ScoreDepends depends = ScoreDepends::on_shop;
    /// It calls ShopView::next_step or arrivals_before, for which the simulator has to keep forecasts.
    bool looks_ahead = true;
    std::function<Score(const Parameters&)> make{};
    /// Optional. It spares an `on_shop` rule the scoring of most jobs in a long queue, and changes no result.
    Urgency (*urgency)(const WaitingJob&) = nullptr;
};

}  // namespace lotflow
