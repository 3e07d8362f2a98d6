#pragma once
#include <cstdint>

#include "engine/random.hpp"

namespace lotflow {

/// What a run draws random numbers for. Each job, stream and tool has its own, so a change of rules leaves them alone.
enum class Purpose : std::uint8_t { job, releases, released_lot, breakdowns, maintenance };

/// The root of all random streams of one run.
class Chance {
public:
    Chance(std::uint64_t seed, std::uint64_t replication) : seed_(seed), replication_(replication) {}

    [[nodiscard]] RandomStream stream(Purpose purpose) const {
        return RandomStream(seed_, {replication_, static_cast<std::uint64_t>(purpose)});
    }

private:
    std::uint64_t seed_;
    std::uint64_t replication_;
};

}  // namespace lotflow
