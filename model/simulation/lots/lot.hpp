#pragma once
#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "engine/calendar.hpp"
#include "model/fab/tables.hpp"
#include "model/simulation/lots/queue_order.hpp"

// The state of a run names its own parts by id, so that a copy of it stands alone. It points only into the FabTables.
namespace lotflow {

// These ids count words of 8 bytes, not rows: a processor scales those for nothing, where a row takes two more
// instructions at every link of a queue.
enum class LotId : std::uint32_t {};
enum class PlaceId : std::uint32_t {};
inline constexpr std::size_t kIdBytes = 8;
inline constexpr std::uint32_t kPlaceBytes = 64;
inline constexpr std::uint32_t kLotBytes = 128;

/// The listed jobs come first, in the order of the file.
[[nodiscard]] constexpr LotId lot_id(std::size_t row) { return id_at<LotId>(row * (kLotBytes / kIdBytes)); }
[[nodiscard]] constexpr std::size_t row_of(LotId id) { return index_of(id) / (kLotBytes / kIdBytes); }
[[nodiscard]] constexpr PlaceId place_id(std::size_t row) { return id_at<PlaceId>(row * (kPlaceBytes / kIdBytes)); }
/// The heads of the lanes come first among the places.
[[nodiscard]] constexpr PlaceId head_of(LaneId lane) { return place_id(index_of(lane)); }

template <class Row, class Id>
[[nodiscard]] Row& row_at(Row* rows, Id id) {
    using Byte = std::conditional_t<std::is_const_v<Row>, const char, char>;
    return *reinterpret_cast<Row*>(reinterpret_cast<Byte*>(rows) + index_of(id) * kIdBytes);
}

/// A lot's place in a queue, and then in its batch. Queues link places to each other, so they never allocate.
struct alignas(kPlaceBytes) Place {
    QueueOrder order = kLastInQueue;
    const Work* work = nullptr;
    PlaceId next = kNo<PlaceId>;
    /// kNo while the place is in a lane's tree, not in its ring.
    PlaceId previous = kNo<PlaceId>;
    PlaceId left = kNo<PlaceId>;
    PlaceId right = kNo<PlaceId>;
    LotId lot{};
    /// Where the place is in its lane's UrgencyTree, while that is in use. Of a lane's head: the top of its tree.
    std::uint32_t tree_node = 0;
    /// How much longer the lot travels to this machine than to the nearest of its step's alternatives.
    Time detour{};
    /// The serial of the event that ends the detour, until the lot is there; else 0.
    std::uint64_t detour_end = 0;

    [[nodiscard]] bool is_on_detour() const { return detour_end != 0; }
    void forget_detour() {
        detour = Time::zero();
        detour_end = 0;
    }
};

/// How far `time` is beyond `limit`, or 0. Unlike std::min of two Times, it stays in registers.
[[nodiscard]] inline Time overrun(Time time, Time limit) {
    return Time{std::max<Time::rep>((time - limit).count(), 0)};
}

/// The state of one timer for one lot.
struct Clock {
    Time deadline = kNever;
    /// Set while the timer can still expire.
    EventTicket expiry{};
    std::uint32_t returns = 0;
};

inline constexpr std::uint32_t kAnyTool = kNo<std::uint32_t>;

/// A job on its way through the fab. What every operation touches is in its first cache line.
struct alignas(kLotBytes) Lot {
    /// The step that it waits for, is in, or will come to next.
    const StepRow* step = nullptr;
    /// The first step that it has neither started nor skipped; the route's end once it has left.
    const StepRow* furthest = nullptr;
    /// `step` while it stands in a queue, else null.
    const StepRow* waiting_for = nullptr;
    /// A timer that has run out, and that acts as soon as the lot is out of its tool or has arrived.
    const TimerRow* expired = nullptr;
    /// When it joined the first of its queues.
    Time arrival{};
    /// When its own processing ends, which may be before its batch does.
    Time own_end{};
    /// Its place in the sequence.
    std::uint32_t rank = 0;
    std::uint32_t stream = kNo<std::uint32_t>;
    /// The first of its places, one for each alternative of a step, and of its clocks, one for each timer of the route.
    PlaceId place{};
    std::uint32_t first_clock = 0;

    Time ready{};
    Time due = kNever;
    double weight = 1;
    const OriginRow* origin = nullptr;
    /// Of a batch's lead: its tool's total of interruptions when the batch's next event was scheduled.
    Time pauses_seen{};
    RandomStream random{};
    int priority = 0;
    /// Within its machine, the tool that it must use for its step.
    std::uint32_t tool = kAnyTool;
    /// Its place among the jobs of a trace. Streams use a LotId again, but not a number.
    std::uint32_t number = 0;
    std::uint32_t first_remembered_tool = 0;

    [[nodiscard]] const RouteRow& route() const { return *origin->route; }
    [[nodiscard]] bool is_listed() const { return stream == kNo<std::uint32_t>; }
    [[nodiscard]] PlaceId place_for(const Work& work) const { return after(place, index_of(place_id(work.option))); }
    [[nodiscard]] bool may_use(std::uint32_t free_tool) const { return tool == kAnyTool || tool == free_tool; }
};

static_assert(sizeof(Place) == kPlaceBytes && sizeof(Lot) == kLotBytes);

/// More lots than this outgrow the processor's nearer caches.
inline constexpr std::size_t kCachedLots = 2000;

}  // namespace lotflow
