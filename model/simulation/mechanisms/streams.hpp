#pragma once
#include <cstdint>
#include <vector>

#include "model/simulation/lots/chance.hpp"
#include "model/simulation/lots/lots.hpp"

namespace lotflow {

/// The release streams and their lots. A lot that has left is used again, so memory follows the work in process.
///
/// A release that the cap holds back just stays at the head of its stream: a backlog takes no memory.
class Streams {
public:
    explicit Streams(const FabTables& fab);

    void reset(Lots& lots, const Chance& chance);

    /// The planned time of the next lot, which is in the past if it was held back; kNever if there is none.
    [[nodiscard]] Time next_time() const { return next_.empty() ? kNever : next_.front().time; }

    /// Takes the next lot, which enters now.
    Lot& pop(Lots& lots, Time now);

    void recycle(const Lots& lots, const Lot& lot) { streams_[lot.stream].spare.push_back(lots.id_of(lot)); }

    /// Of the released lots that are in the fab.
    [[nodiscard]] std::size_t lots_in_use() const;
    [[nodiscard]] std::size_t bytes_in_use() const;

private:
    struct Stream {
        RandomStream gaps;
        RandomStream lots;
        std::int64_t released = 0;
        /// The lots that have memory, and those of them that are not in the fab.
        std::size_t made = 0;
        std::vector<LotId> spare;
    };

    struct Planned {
        Time time;
        std::uint32_t stream;

        bool operator>(const Planned& other) const {
            return time != other.time ? time > other.time : stream > other.stream;
        }
    };

    Lot& blank_lot(Lots& lots, std::uint32_t stream);
    void plan(Planned release);

    const FabTables* fab_;
    std::vector<Stream> streams_;
    /// A heap with the earliest first, and of equal times the first stream.
    std::vector<Planned> next_;
    std::uint64_t next_number_ = 0;
};

}  // namespace lotflow
