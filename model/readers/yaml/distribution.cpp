#include "lotflow/model/readers/yaml/distribution.hpp"

#include <algorithm>

#include "lotflow/model/readers/yaml/field.hpp"

namespace lotflow {
namespace {

struct Moments {
    Time mean{};
    Time sd{};
};

const MapReader<Moments> kMoments{
    "distribution",
    {
        {"mean", [](const Field& field, Moments& moments) { moments.mean = field.duration(); }, Presence::required},
        {"sd", [](const Field& field, Moments& moments) { moments.sd = field.duration(); }, Presence::required},
    }};

Distribution from_moments(const Field& field, Distribution (*make)(Time, Time)) {
    Moments moments;
    kMoments.read(field, moments);
    return make(moments.mean, moments.sd);
}

Distribution read_parameters(Distribution::Kind kind, const Field& field) {
    using Kind = Distribution::Kind;
    switch (kind) {
        case Kind::constant: break;
        case Kind::exponential: {
            const YamlEntry* mean = field.node().entries().size() == 1 ? field.node().find("mean") : nullptr;
            return Distribution::exponential(mean != nullptr ? field.child(*mean).duration() : field.duration());
        }
        case Kind::uniform: {
            const std::vector<Time> ends = field.durations(2, "[LOW, HIGH]");
            return Distribution::uniform(ends[0], ends[1]);
        }
        case Kind::triangular: {
            const std::vector<Time> corners = field.durations(3, "[LOW, MODE, HIGH]");
            return Distribution::triangular(corners[0], corners[1], corners[2]);
        }
        case Kind::normal: return from_moments(field, Distribution::normal);
        case Kind::lognormal: return from_moments(field, Distribution::lognormal);
        case Kind::gamma: return from_moments(field, Distribution::gamma);
    }
    return field.duration();
}

}  // namespace

Distribution Field::distribution() const {
    if (!node_.is_map()) return duration();
    if (node_.entries().size() != 1) expected("a duration, or one distribution such as {exponential: 2 h}");
    const Field named = child(node_.entries().front());
    const auto* name = std::find(kDistributionNames.begin(), kDistributionNames.end(), named.key());
    if (name == kDistributionNames.end()) {
        throw ValueError(unknown_name("distribution", named.key(),
                                      std::vector<std::string>(kDistributionNames.begin(), kDistributionNames.end())));
    }
    return read_parameters(static_cast<Distribution::Kind>(name - kDistributionNames.begin()), named);
}

}  // namespace lotflow
