#include "properties/cases/ranking.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace lotflow::properties {
namespace {

/// The lowest goes first. NaN, for a fact that is not known, compares with nothing.
using Key = double (*)(const Contender&, const Decision&);

constexpr double kLast = std::numeric_limits<double>::infinity();
constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

double by_place(const Contender& one, const Decision& /*decision*/) {
    return one.place ? static_cast<double>(*one.place) : kUnknown;
}

// Equal fractions of exact numbers round alike, so a tie is a true tie.
double by_weight_per_time(const Contender& one, const Decision& /*decision*/) {
    return one.task->time == Time::zero() ? -kLast : -one.job->weight / in_microseconds(one.task->time);
}

double by_slack(const Contender& one, const Decision& decision) {
    if (!one.job->due) return kLast;
    return in_microseconds(std::max(*one.job->due - one.task->remaining - decision.now, Time::zero()));
}

double by_critical_ratio(const Contender& one, const Decision& decision) {
    if (!one.job->due) return kLast;
    return in_microseconds(*one.job->due - decision.now) / std::max(in_microseconds(one.task->remaining), 1.0);
}

const std::map<std::string, Key> kKeys{
    {"priority", by_place},
    {"fifo", [](const Contender& one, const Decision&) { return in_microseconds(one.arrival); }},
    {"edd", [](const Contender& one, const Decision&) { return in_microseconds(one.job->due.value_or(kNever)); }},
    {"spt", [](const Contender& one, const Decision&) { return in_microseconds(one.task->time); }},
    {"wspt", by_weight_per_time},
    {"min_slack", by_slack},
    {"critical_ratio", by_critical_ratio},
    {"hot_first", [](const Contender& one, const Decision&) { return -1.0 * one.job->priority; }},
    {"least_setup",
     [](const Contender& one, const Decision& decision) {
         return in_microseconds(setup_between(decision.machine, decision.last, *one.task));
     }},
    {"timer_first", [](const Contender& one,
                       const Decision&) { return one.timer_slack ? in_microseconds(*one.timer_slack) : kUnknown; }},
};

/// `timer_first` does not tell apart two jobs that both have `within_hours` to spare.
bool are_beyond_horizon(const Choice& rule, const Contender& one, const Contender& other) {
    if (rule.name != "timer_first" || rule.parameters.empty() || !one.timer_slack || !other.timer_slack) return false;
    return in_units(std::min(*one.timer_slack, *other.timer_slack), TimeUnit::hours) >= rule.parameters.front().value;
}

}  // namespace

bool knows_rule(const std::string& name) { return name == "sequence" || kKeys.contains(name); }

std::partial_ordering rank(const Decision& decision, const Contender& one, const Contender& other) {
    const auto by = [&](Key key) { return key(one, decision) <=> key(other, decision); };
    for (const Choice& rule : decision.machine.dispatch) {
        if (!knows_rule(rule.name)) return std::partial_ordering::unordered;
        if (are_beyond_horizon(rule, one, other)) continue;
        if (const auto order = by(kKeys.at(rule.name)); !std::is_eq(order)) return order;
    }
    return one.arrival != other.arrival ? one.arrival <=> other.arrival : by(by_place);
}

}  // namespace lotflow::properties
