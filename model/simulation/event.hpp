#pragma once
#include <cstdint>

#include "engine/calendar.hpp"
#include "model/simulation/lot.hpp"

namespace lotflow {

struct Event {
    enum class Kind : std::uint32_t {
        /// `place` leads the batch, and `index` is the tool within its machine.
        batch_end,
        /// The same, for a batch whose cascading tool has gone on to other lots.
        cascade_end,
        /// The same, for a cascading tool that can take its next lot. It always comes before the batch's cascade_end.
        tool_ready,
        /// `place` is the lot's, which ends its transport.
        arrival,
        /// `place` is the lot's in the queue of a farther alternative, which it now reaches.
        detour_end,
        /// `index` is a ToolId.
        setup_end,
        /// `index` is the machine, which looks at its held batches again.
        hold_end,
        /// `place` is the lot's, and `index` the timer's slot.
        expiry,
    };

    Place* place = nullptr;
    std::uint32_t index = 0;
    Kind kind = Kind::batch_end;
};

using Events = Calendar<Event>;

}  // namespace lotflow
