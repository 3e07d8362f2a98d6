#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "model/plan/plan.hpp"
#include "model/simulation/lots/lot.hpp"

namespace lotflow {

/// The members of a batch, which are linked by `next`. A member may be linked elsewhere while it is being visited.
template <class Member>
class Chain {
public:
    Chain(Member* places, PlaceId at) : places_(places), at_(at), next_(following(at)) {}

    [[nodiscard]] Chain begin() const { return *this; }
    [[nodiscard]] PlaceId end() const { return kNo<PlaceId>; }
    Member& operator*() const { return row_at(places_, at_); }
    void operator++() { *this = {places_, next_}; }
    bool operator==(PlaceId other) const { return at_ == other; }

private:
    [[nodiscard]] PlaceId following(PlaceId id) const { return id == end() ? id : row_at(places_, id).next; }

    Member* places_;
    PlaceId at_;
    PlaceId next_;
};

/// Owns the lots of a run, and all that each has several of. References into it last until the next add().
class Lots {
public:
    /// Begins with the lots of the listed jobs.
    explicit Lots(const FabTables& fab);

    Lot& add(const OriginRow& origin);
    /// Makes the lot forget its clocks, its tools and its detours.
    void wipe(Lot& lot);
    /// Keeps a plan's choices: none, or one for each operation.
    void choose(std::span<const OperationChoice> choices) { choices_.assign(choices.begin(), choices.end()); }
    [[nodiscard]] static std::size_t bytes_of_lot(const RouteRow& route);

    [[nodiscard]] Lot& operator[](LotId id) { return row_at(lots_.data(), id); }
    [[nodiscard]] const Lot& operator[](LotId id) const { return row_at(lots_.data(), id); }
    [[nodiscard]] Place& operator[](PlaceId id) { return row_at(places_.data(), id); }
    [[nodiscard]] const Place& operator[](PlaceId id) const { return row_at(places_.data(), id); }
    [[nodiscard]] LotId id_of(const Lot& lot) const { return lot_id(static_cast<std::size_t>(&lot - lots_.data())); }
    [[nodiscard]] PlaceId id_of(const Place& place) const {
        return place_id(static_cast<std::size_t>(&place - places_.data()));
    }
    [[nodiscard]] Place* places() { return places_.data(); }
    [[nodiscard]] Chain<Place> batch(PlaceId lead) { return {places_.data(), lead}; }
    [[nodiscard]] Chain<const Place> batch(PlaceId lead) const { return {places_.data(), lead}; }

    [[nodiscard]] std::span<Lot> listed() { return std::span<Lot>(lots_).first(listed_count_); }
    /// The lots that streams have made, in the fab or not.
    [[nodiscard]] std::span<Lot> released() { return std::span<Lot>(lots_).subspan(listed_count_); }

    [[nodiscard]] Clock& clock(const Lot& lot, const TimerRow& timer) { return clocks_[lot.first_clock + timer.slot]; }
    [[nodiscard]] Time deadline(const Lot& lot, const TimerRow& timer) const {
        return clocks_[lot.first_clock + timer.slot].deadline;
    }
    [[nodiscard]] std::uint32_t& remembered_tool(const Lot& lot, std::uint32_t slot) {
        return remembered_tools_[lot.first_remembered_tool + slot];
    }

    /// Counts through the steps of all listed jobs.
    [[nodiscard]] std::size_t operation_of(std::uint32_t job, std::uint32_t step) const {
        return first_operations_[job] + step;
    }
    [[nodiscard]] std::size_t operation_count() const { return first_operations_.back(); }
    [[nodiscard]] bool has_choices() const { return !choices_.empty(); }
    [[nodiscard]] OperationChoice choice_at(const Lot& lot, const StepRow* step) const {
        if (!has_choices() || !lot.is_listed()) return {};
        return choices_[operation_of(lot.number, lot.route().place_of(step))];
    }
    /// False if the plan sends the lot to another of the step's alternatives.
    [[nodiscard]] bool queues_for(const Lot& lot, const Work& work) const {
        const std::uint16_t chosen = choice_at(lot, work.step).alternative;
        return chosen == OperationChoice::kAnyAlternative || chosen == work.option;
    }

    /// When the lot joins this queue.
    [[nodiscard]] Time arrival_at(const Place& place) const { return (*this)[place.lot].arrival + place.detour; }
    [[nodiscard]] WaitingJob waiting_job(const Place& place) const {
        const Lot& lot = (*this)[place.lot];
        return {arrival_at(place), lot.due,      place.work->time, lot.step->remaining_work,
                lot.weight,        lot.priority, lot.rank,         &place};
    }

    // Hints for a fab that outgrows the caches, where a run mostly waits for memory. GCC drops a call that only
    // prefetches, unless it is inlined first.
    [[gnu::always_inline]] void prefetch(PlaceId id) const { __builtin_prefetch(&(*this)[id]); }
    [[gnu::always_inline]] void prefetch(LotId id) const {
        __builtin_prefetch(&(*this)[id].step);
        __builtin_prefetch(&(*this)[id].ready);
    }
    /// The rows of the lot's step and of the next. It reads the lot.
    [[gnu::always_inline]] void prefetch_steps(LotId id) const {
        constexpr std::size_t kCacheLine = 64;
        const auto* const rows = reinterpret_cast<const char*>((*this)[id].step);
        for (std::size_t offset = 0; offset < 2 * sizeof(StepRow); offset += kCacheLine)
            __builtin_prefetch(rows + offset);
    }

private:
    std::vector<Lot> lots_;
    std::vector<Place> places_;
    std::vector<Clock> clocks_;
    std::vector<OperationChoice> choices_;
    std::vector<std::uint32_t> remembered_tools_;
    std::vector<std::size_t> first_operations_{0};
    std::size_t listed_count_;
};

}  // namespace lotflow
