#include "tests/model/properties/cases/ranking.hpp"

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
};

double parameter_of(const Choice& rule, std::string_view name) {
    const auto given = std::ranges::find(rule.parameters, name, &Parameter::name);
    if (given == rule.parameters.end()) return kLast;
    return given->value;
}

/// Under `timer_first`, jobs tie for last if they have `within_hours` to spare or lack more than `give_up_hours`.
double by_timer(const Choice& rule, const Contender& one) {
    if (!one.timer_slack) return kUnknown;
    const double hours = in_units(*one.timer_slack, TimeUnit::hours);
    if (*one.timer_slack == kNever || hours >= parameter_of(rule, "within_hours")) return kLast;
    if (-hours > parameter_of(rule, "give_up_hours")) return kLast;
    return hours;
}

double key_of(const Choice& rule, const Contender& one, const Decision& decision) {
    return rule.name == "timer_first" ? by_timer(rule, one) : kKeys.at(rule.name)(one, decision);
}

}  // namespace

bool knows_rule(const std::string& name) { return name == "sequence" || name == "timer_first" || kKeys.contains(name); }

std::partial_ordering rank(const Decision& decision, const Contender& one, const Contender& other) {
    for (const Choice& rule : decision.machine.dispatch) {
        if (!knows_rule(rule.name)) return std::partial_ordering::unordered;
        const auto order = key_of(rule, one, decision) <=> key_of(rule, other, decision);
        if (!std::is_eq(order)) return order;
    }
    if (one.arrival != other.arrival) return one.arrival <=> other.arrival;
    return by_place(one, decision) <=> by_place(other, decision);
}

}  // namespace lotflow::properties
