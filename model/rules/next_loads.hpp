#pragma once
#include <algorithm>
#include <cstdint>

#include <boost/container/small_vector.hpp>

#include "model/rules/shop_view.hpp"

namespace lotflow::policies {

/// How the jobs of one batch would fill the tools of their next machines, if they are served in the order given.
class NextLoads {
public:
    struct Slot {
        /// How long the job waits behind the jobs added before it, once its machine has turned to them.
        Time delay{};
        /// No job added before it has this machine and family.
        bool opens_family = false;
    };

    Slot add(const NextStep& next) {
        Family* family = nullptr;
        std::uint32_t loads = 0;
        Time work{};
        for (Family& known : families_) {
            if (known.machine != next.machine) continue;
            if (known.family == next.family) family = &known;
            loads += known.loads;
            work = std::min(work + known.work, kMaxTime);
        }
        const bool opens_family = family == nullptr;
        if (opens_family) family = &families_.emplace_back(Family{.machine = next.machine, .family = next.family});
        if (family->room == 0) {
            family->room = next.batch_size;
            family->last_delay = loads < next.tools ? Time::zero() : work / next.tools;
            family->work = std::min(family->work + next.time + (opens_family ? next.setup : Time::zero()), kMaxTime);
            ++family->loads;
        }
        --family->room;
        return {.delay = family->last_delay, .opens_family = opens_family};
    }

private:
    struct Family {
        std::uint32_t machine = 0;
        std::uint32_t family = 0;
        std::uint32_t loads = 0;
        /// The free places in the last load, and when that load starts.
        std::uint32_t room = 0;
        Time last_delay{};
        Time work{};
    };

    /// Only a batch that splits into more families than this allocates.
    static constexpr std::size_t kUsualFamilies = 64;
    boost::container::small_vector<Family, kUsualFamilies> families_;
};

}  // namespace lotflow::policies
