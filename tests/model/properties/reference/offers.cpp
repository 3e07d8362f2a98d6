#include "tests/model/properties/reference/offers.hpp"

#include <algorithm>
#include <utility>

namespace lotflow::properties {
namespace {

Time end_of_hold(const Machine& machine, const std::vector<Lot*>& batch) {
    if (!machine.batch.max_wait) return kNever;
    return std::ranges::min(batch, {}, &Lot::arrival)->arrival + *machine.batch.max_wait;
}

std::vector<Lot*> line_of(std::uint32_t machine, std::vector<Lot>& lots) {
    std::vector<Lot*> line;
    for (Lot& lot : lots) {
        if (lot.machines_seen.contains(machine) && lot.waits_at(machine)) line.push_back(&lot);
    }
    std::ranges::stable_sort(line, {}, &Lot::arrival);
    for (Lot& lot : lots) {
        if (!lot.machines_seen.contains(machine) && !lot.tasks_ahead(machine).empty()) line.push_back(&lot);
    }
    return line;
}

std::vector<Offer> offers_in_sequence(const Machine& machine, std::uint32_t index, std::vector<Lot>& lots) {
    const std::vector<Lot*> line = line_of(index, lots);
    if (line.empty() || !line.front()->waits_at(index)) return {};
    Offer offer;
    std::size_t candidates = 0;
    for (Lot* lot : line) {
        if (std::cmp_equal(candidates, machine.batch.max)) break;
        if (lot->tasks_ahead(index).front()->group != line.front()->task().group) break;
        if (lot->waits_at(index) && offer.lots.size() == candidates) offer.lots.push_back(lot);
        ++candidates;
    }
    if (offer.lots.size() < std::min(candidates, wanted_size(machine)))
        offer.held_until = end_of_hold(machine, offer.lots);
    return {offer};
}

bool more_may_come(std::uint32_t machine, const std::string& group, const std::vector<Lot>& lots) {
    return std::ranges::any_of(lots, [&](const Lot& lot) {
        if (lot.waits_at(machine) && lot.task().group == group) return false;
        return std::ranges::count(lot.tasks_ahead(machine), group, &Task::group) > 0;
    });
}

std::vector<Offer> offers_by_rule(const Decision& decision, std::uint32_t index, std::vector<Lot>& lots) {
    const Machine& machine = decision.machine;
    std::vector<Lot*> queue;
    for (Lot& lot : lots) {
        if (lot.waits_at(index)) queue.push_back(&lot);
    }
    const auto contender = [&](const Lot* lot) {
        return Contender{lot->job, &lot->task(), lot->arrival, lot->place, lot->timer_slack(decision.now)};
    };
    std::ranges::sort(queue, [&](const Lot* one, const Lot* other) {
        return std::is_lt(rank(decision, contender(one), contender(other)));
    });

    std::vector<Offer> offers;
    while (!queue.empty()) {
        const std::string& group = queue.front()->task().group;
        Offer& offer = offers.emplace_back();
        for (Lot* lot : queue) {
            if (lot->task().group == group && std::ssize(offer.lots) < machine.batch.max) offer.lots.push_back(lot);
        }
        if (offer.lots.size() < wanted_size(machine) && more_may_come(index, group, lots)) {
            offer.held_until = end_of_hold(machine, offer.lots);
        }
        std::erase_if(queue, [&](const Lot* lot) { return lot->task().group == group; });
    }
    return offers;
}

}  // namespace

std::vector<Offer> offers_of(const Decision& decision, std::uint32_t machine, std::vector<Lot>& lots) {
    return keeps_sequence(decision.machine) ? offers_in_sequence(decision.machine, machine, lots)
                                            : offers_by_rule(decision, machine, lots);
}

}  // namespace lotflow::properties
