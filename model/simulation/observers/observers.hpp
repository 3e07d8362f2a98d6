#pragma once
#include <optional>

#include "model/simulation/observers/forecasts.hpp"
#include "model/simulation/observers/statistician.hpp"
#include "model/simulation/observers/tracer.hpp"

namespace lotflow {

struct Observers {
    /// Whether there is one. Without, a notice costs one predictable branch.
    bool any = false;
    std::optional<Forecasts> forecasts;
    std::optional<Tracer> tracer;
    std::optional<Statistician> statistician;

    template <auto Notice, class... Arguments>
    [[gnu::noinline]] void tell(Moment at, const Arguments&... arguments) {
        if (forecasts) (*forecasts.*Notice)(at, arguments...);
        if (tracer) (*tracer.*Notice)(at, arguments...);
        if (statistician) (*statistician.*Notice)(at, arguments...);
    }
};

}  // namespace lotflow
