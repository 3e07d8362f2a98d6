#include "optimizer/run/solutions/weights.hpp"

#include <algorithm>
#include <charconv>
#include <system_error>

#include <fmt/format.h>

#include "model/io/option_values.hpp"
#include "model/io/text/text_file.hpp"
#include "optimizer/pareto/compromise.hpp"

namespace lotflow {
namespace {

constexpr const char* kOption = "--weights";

[[noreturn]] void refuse_weights(const std::string& cause) { throw InputError(position_of(kOption), cause); }

double parse_weight(std::string_view text, const std::string& name) {
    double weight = 0;
    const char* const end = text.data() + text.size();
    const auto parsed = std::from_chars(text.data(), end, weight);
    if (parsed.ec == std::errc{} && parsed.ptr == end && weight >= 0 && weight <= limits::kWeight) return weight;
    refuse_weights(
        fmt::format("the weight of '{}' must be a number from 0 to {:g}, but is '{}'", name, limits::kWeight, text));
}

}  // namespace

std::vector<double> parse_weights(const std::optional<std::string>& text, std::span<const Objective> objectives) {
    std::vector<double> weights(objectives.size(), text ? 0 : 1);
    if (!text) return weights;
    std::vector<std::string> names;
    for (const Objective objective : objectives) names.emplace_back(name_of(objective));

    std::vector<bool> is_given(names.size());
    for (const std::string& item : split_ids(*text)) {
        const std::size_t equals = item.find('=');
        if (equals == std::string::npos) {
            refuse_weights(fmt::format("expected NAME=WEIGHT, as in {}=0.5, but found '{}'", names.front(), item));
        }
        const std::string name(trim(std::string_view(item).substr(0, equals)));
        const std::size_t index = find_name(position_of(kOption), "objective of the search", name, names);
        if (is_given[index]) refuse_weights(fmt::format("'{}' comes twice", name));
        is_given[index] = true;
        weights[index] = parse_weight(trim(std::string_view(item).substr(equals + 1)), name);
    }
    if (std::ranges::max(weights) == 0) refuse_weights("at least one weight must be above 0");
    return weights;
}

std::size_t suggested_point(std::span<const Solution> front, std::span<const double> weights) {
    Scores scores(weights.size(), front.size());
    for (std::size_t point = 0; point < front.size(); ++point) {
        const Solution& solution = front[point];
        const bool disappoints = !solution.broken_when_fresh.empty() || !solution.fresh_failure.empty();
        scores.violation(point) = solution.violation + (disappoints ? 1 : 0);
        for (std::size_t index = 0; index < weights.size(); ++index) {
            scores.objectives(point)[index] =
                solution.fresh.empty() ? solution.objectives[index] : solution.fresh[index].mean;
        }
    }
    return compromise(scores, weights);
}

}  // namespace lotflow
