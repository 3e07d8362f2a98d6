#include "model/io/yaml/distribution.hpp"

#include <algorithm>

#include "model/io/yaml/field.hpp"

namespace lotflow {
namespace {

/// Reads a value that says where a distribution lies: a duration, or an instant.
using ReadPlace = Time (*)(const Field&);

struct Moments {
    ReadPlace read = nullptr;
    Time mean{};
    Time sd{};
};

const MapReader<Moments> kMoments{
    "distribution",
    {
        {"mean", [](const Field& field, Moments& moments) { moments.mean = moments.read(field); }, Presence::required},
        {"sd", [](const Field& field, Moments& moments) { moments.sd = field.duration(); }, Presence::required},
    }};

Distribution from_moments(const Field& field, ReadPlace read, Distribution (*make)(Time, Time)) {
    Moments moments{read};
    kMoments.read(field, moments);
    return make(moments.mean, moments.sd);
}

std::vector<Time> places_in(const Field& field, ReadPlace read, std::size_t count, std::string_view form) {
    std::vector<Time> places;
    for (const Field& item : field.items(count, form)) places.push_back(read(item));
    return places;
}

Distribution read_parameters(Distribution::Kind kind, const Field& field, ReadPlace read) {
    using Kind = Distribution::Kind;
    switch (kind) {
        case Kind::constant: break;
        case Kind::exponential: {
            const YamlEntry* mean = field.node().entries().size() == 1 ? field.node().find("mean") : nullptr;
            return Distribution::exponential(mean != nullptr ? field.child(*mean).duration() : field.duration());
        }
        case Kind::uniform: {
            const std::vector<Time> ends = places_in(field, read, 2, "[LOW, HIGH]");
            return Distribution::uniform(ends[0], ends[1]);
        }
        case Kind::triangular: {
            const std::vector<Time> corners = places_in(field, read, 3, "[LOW, MODE, HIGH]");
            return Distribution::triangular(corners[0], corners[1], corners[2]);
        }
        case Kind::normal: return from_moments(field, read, Distribution::normal);
        case Kind::lognormal: return from_moments(field, read, Distribution::lognormal);
        case Kind::gamma: return from_moments(field, read, Distribution::gamma);
    }
    return read(field);
}

Distribution read_distribution(const Field& field, ReadPlace read) {
    const YamlNode& node = field.node();
    if (!node.is_map()) return read(field);
    if (node.entries().size() != 1) field.expected("a duration, or one distribution such as {exponential: 2 h}");
    const Field named = field.child(node.entries().front());
    const auto* name = std::find(kDistributionNames.begin(), kDistributionNames.end(), named.key());
    if (name == kDistributionNames.end()) {
        throw ValueError(unknown_name("distribution", named.key(),
                                      std::vector<std::string>(kDistributionNames.begin(), kDistributionNames.end())));
    }
    return read_parameters(static_cast<Distribution::Kind>(name - kDistributionNames.begin()), named, read);
}

}  // namespace

Distribution Field::distribution() const {
    return read_distribution(*this, [](const Field& field) { return field.duration(); });
}

Distribution Field::random_instant() const {
    return read_distribution(*this, [](const Field& field) { return field.instant(); });
}

}  // namespace lotflow
