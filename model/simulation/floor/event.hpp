#pragma once
#include <cstdint>

#include "model/scenario/limits.hpp"
#include "model/simulation/lots/lot.hpp"

namespace lotflow {

struct Event {
    enum class Kind : std::uint8_t {
        /// `place` leads the batch, `index` is the machine, and `tool` the number within it.
        batch_end,
        /// The same, for a batch whose cascading tool has gone on to other lots.
        cascade_end,
        /// The same, for a cascading tool that can take its next lot. It always comes before the batch's cascade_end.
        tool_ready,
        /// `lot` ends its transport.
        arrival,
        /// `place` is the lot's in the queue of a farther alternative, which it now reaches.
        detour_end,
        /// `index` is a ToolId.
        setup_end,
        /// `index` is the machine, which looks at its held batches again.
        hold_end,
        /// `index` is the slot of a timer of `lot`.
        expiry,
    };

    static constexpr std::uint32_t kToolMask = 0xff'ffff;
    static_assert(limits::kTools <= kToolMask);

    Kind kind : 8 = Kind::batch_end;
    std::uint32_t tool : 24 = 0;
    std::uint32_t index = 0;
    PlaceId place{};
    /// That of `place`. With both at hand, both can be fetched before the event is due.
    LotId lot{};
};

struct StopEvent {
    enum class Kind : std::uint8_t { failure, maintenance_due, outage_end, shift_end, shift_start };

    /// A ToolId; for shifts a MachineId.
    std::uint32_t subject = 0;
    /// Which maintenance, or which window of the shifts.
    std::uint32_t number = 0;
    Kind kind = Kind::failure;
};

}  // namespace lotflow
