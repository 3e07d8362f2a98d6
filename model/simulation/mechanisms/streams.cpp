#include "model/simulation/mechanisms/streams.hpp"

#include <algorithm>
#include <functional>

namespace lotflow {

Streams::Streams(const FabTables& fab) : fab_(&fab), streams_(fab.streams.size()) {}

void Streams::reset(Lots& lots, const Chance& chance) {
    next_.clear();
    next_number_ = fab_->jobs.size();
    for (std::uint32_t index = 0; index < streams_.size(); ++index) {
        Stream& stream = streams_[index];
        stream.gaps = chance.stream(Purpose::releases).branch(index);
        stream.lots = chance.stream(Purpose::released_lot).branch(index);
        stream.released = 0;
        stream.spare.clear();
        plan({fab_->scenario.releases[index].first.draw(stream.gaps), index});
    }
    for (Lot& lot : lots.released()) {
        lot.waiting_for = nullptr;
        recycle(lots, lot);
    }
}

void Streams::plan(Planned release) {
    next_.push_back(release);
    std::push_heap(next_.begin(), next_.end(), std::greater<>{});
}

Lot& Streams::pop(Lots& lots, Time now) {
    const auto [planned, index] = next_.front();
    const Release& release = fab_->scenario.releases[index];
    Stream& stream = streams_[index];
    Lot& lot = blank_lot(lots, index);
    lots.wipe(lot);
    lot.step = lot.furthest = lot.origin->first_step;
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

std::size_t Streams::lots_in_use() const {
    std::size_t lots = 0;
    for (const Stream& stream : streams_) lots += stream.made - stream.spare.size();
    return lots;
}

std::size_t Streams::bytes_in_use() const {
    std::size_t bytes = 0;
    for (std::size_t index = 0; index < streams_.size(); ++index) {
        const Stream& stream = streams_[index];
        bytes += (stream.made - stream.spare.size()) * Lots::bytes_of_lot(*fab_->streams[index].route);
    }
    return bytes;
}

Lot& Streams::blank_lot(Lots& lots, std::uint32_t stream) {
    if (std::vector<LotId>& spare = streams_[stream].spare; !spare.empty()) {
        Lot& lot = lots[spare.back()];
        spare.pop_back();
        return lot;
    }
    Lot& lot = lots.add(fab_->streams[stream]);
    ++streams_[stream].made;
    lot.stream = stream;
    lot.weight = fab_->scenario.releases[stream].weight;
    lot.priority = fab_->scenario.releases[stream].priority;
    return lot;
}

}  // namespace lotflow
