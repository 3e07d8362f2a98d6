#include "lotflow/model/simulation/mechanisms/streams.hpp"

#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include "lotflow/model/scenario/limits.hpp"
#include "lotflow/model/simulation/simulator.hpp"

namespace lotflow {
namespace {

[[noreturn]] void refuse_overload(const FabTables& fab, const std::deque<Lot>& lots, Time now) {
    Table<MachineId, std::size_t> counts(fab.machines.size());
    for (const Lot& lot : lots) {
        if (lot.waiting_for != nullptr) ++counts[lot.step->work.machine];
    }
    const auto worst =
        id_at<MachineId>(static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin()));
    const TimeUnit unit = fab.scenario.time_unit;
    throw SimulationError(fmt::format(
        "the queues grow without bound: at {} {} the fab holds {} released lots, and {} of them wait at '{}'; release "
        "less, add tools there, or set wip_cap",
        in_units(now, unit), symbol_of(unit), lots.size(), counts[worst], fab.machines[worst].written->name));
}

}  // namespace

Streams::Streams(const FabTables& fab) : fab_(fab), streams_(fab.streams.size()) {}

void Streams::reset(const Chance& chance) {
    next_.clear();
    next_number_ = fab_.jobs.size();
    for (std::uint32_t index = 0; index < streams_.size(); ++index) {
        Stream& stream = streams_[index];
        stream.gaps = chance.stream(Purpose::releases).branch(index);
        stream.lots = chance.stream(Purpose::released_lot).branch(index);
        stream.released = 0;
        stream.spare.clear();
        plan({fab_.scenario.releases[index].first.draw(stream.gaps), index});
    }
    for (Lot& lot : lots_) {
        lot.waiting_for = nullptr;
        recycle(lot);
    }
}

void Streams::plan(Planned release) {
    next_.push_back(release);
    std::push_heap(next_.begin(), next_.end(), std::greater<>{});
}

Lot& Streams::pop(Time now) {
    const auto [planned, index] = next_.front();
    const Release& release = fab_.scenario.releases[index];
    Stream& stream = streams_[index];
    Lot& lot = blank_lot(index, now);
    LotMemory::wipe(lot);
    lot.step = lot.furthest = lot.origin.first_step;
    lot.expired = nullptr;
    lot.random = stream.lots.branch(static_cast<std::uint64_t>(stream.released));
    lot.number = static_cast<std::uint32_t>(next_number_++);
    lot.rank = lot.number % kRanks;
    lot.ready = now;
    lot.due = release.due_after ? planned + *release.due_after : kNever;

    if (++stream.released % release.lots == 0) {
        std::pop_heap(next_.begin(), next_.end(), std::greater<>{});
        next_.pop_back();
        if (stream.released / release.lots != release.count) plan({planned + release.every.draw(stream.gaps), index});
    }
    return lot;
}

Lot& Streams::blank_lot(std::uint32_t stream, Time now) {
    if (std::vector<Lot*>& spare = streams_[stream].spare; !spare.empty()) {
        Lot& lot = *spare.back();
        spare.pop_back();
        return lot;
    }
    if (std::ssize(lots_) == limits::kReleasedLots) refuse_overload(fab_, lots_, now);
    Lot& lot = lots_.emplace_back();
    memory_.equip(lot, fab_.streams[stream]);
    lot.slot = static_cast<std::uint32_t>(fab_.jobs.size() + lots_.size() - 1);
    lot.stream = stream;
    lot.weight = fab_.scenario.releases[stream].weight;
    lot.priority = fab_.scenario.releases[stream].priority;
    return lot;
}

}  // namespace lotflow
