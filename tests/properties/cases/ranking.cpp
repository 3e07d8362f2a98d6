#include "properties/cases/ranking.hpp"

#include <stdexcept>

namespace lotflow::properties {
namespace {

std::partial_ordering by_place(const Contender& one, const Contender& other) {
    return one.place && other.place ? *one.place <=> *other.place : std::partial_ordering::unordered;
}

std::partial_ordering by_weight_per_time(const Contender& one, const Contender& other) {
    if (one.step_time == Time::zero() || other.step_time == Time::zero()) return one.step_time <=> other.step_time;
    // Products of the generator's weights and times are exact, so a tie is a true tie.
    return other.job->weight * in_microseconds(one.step_time) <=> one.job->weight * in_microseconds(other.step_time);
}

std::partial_ordering by_rule(const std::string& rule, const Contender& one, const Contender& other) {
    if (rule == "priority") return by_place(one, other);
    if (rule == "fifo") return one.arrival <=> other.arrival;
    if (rule == "edd") return one.job->due.value_or(kNever) <=> other.job->due.value_or(kNever);
    if (rule == "spt") return one.step_time <=> other.step_time;
    if (rule == "wspt") return by_weight_per_time(one, other);
    throw std::logic_error("the tests do not know the rule " + rule);
}

}  // namespace

std::partial_ordering rank(const Machine& machine, const Contender& one, const Contender& other) {
    for (const Choice& rule : machine.dispatch) {
        if (const auto order = by_rule(rule.name, one, other); !std::is_eq(order)) return order;
    }
    return one.arrival != other.arrival ? one.arrival <=> other.arrival : by_place(one, other);
}

}  // namespace lotflow::properties
