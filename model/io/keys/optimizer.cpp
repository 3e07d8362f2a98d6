// The keys of `optimizer`: the budget, the decisions and the constraints.
#include <cmath>
#include <optional>

#include "model/io/keys/parts.hpp"
#include "model/io/keys/scenario_keys.hpp"
#include "model/io/text/text_file.hpp"
#include "model/io/yaml/writing.hpp"
#include "model/scenario/limits.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

/// Numbers and durations stay bare, since people read these texts and pass them to `--set`.
std::string scalar_text(std::string_view text) {
    const std::string lower = lower_case(text);
    const bool is_bare = !text.empty() && lower != "null" && text != "-" && !text.starts_with("- ") &&
                         !text.starts_with("---") && !text.starts_with("...") && !text.starts_with('%') &&
                         trim(text) == text &&
                         lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-+./% ") == std::string::npos;
    return is_bare ? std::string(text) : yaml::name_text(text);
}

/// The value on one line.
std::string text_of(const YamlNode& node) {
    // Only "~" stands for an absent key wherever it is put; "NULL" may be a name.
    if (node.is_null()) return node.text().empty() || node.text() == "null" ? "~" : std::string(node.text());
    if (node.is_list()) {
        std::vector<std::string> items;
        for (const YamlNode& item : node.items()) items.push_back(text_of(item));
        return yaml::in_brackets(items);
    }
    if (!node.is_map()) return scalar_text(node.text());
    yaml::Entries entries;
    for (const YamlEntry& entry : node.entries()) entries.add(scalar_text(entry.key.text()), text_of(entry.value));
    return entries.in_braces();
}

/// A number or a percentage, if that is what the text is.
std::optional<double> number_in(std::string_view text) {
    try {
        return parse_share(text);
    } catch (const ValueError&) {
        return std::nullopt;
    }
}

/// As written: they are numbers only if all three are.
struct Range {
    std::string from;
    std::string to;
    std::string step;
};

const MapReader<Range> kRange{
    "range",
    {
        {"from", [](const Field& field, Range& range) { range.from = field.name(); }, Presence::required},
        {"to", [](const Field& field, Range& range) { range.to = field.name(); }, Presence::required},
        {"step", [](const Field& field, Range& range) { range.step = field.name(); }},
    }};

/// The number of values, the last of which is `to` or the nearest below it.
std::int64_t count_values(double width, double step) {
    constexpr double kRounding = 1e-9;
    if (width < 0) throw ValueError("the range is empty: 'to' is below 'from'");
    if (step <= 0) throw ValueError("the step of a range must be above 0");
    const double count = std::floor(width / step + kRounding) + 1;
    if (count > limits::kValuesOfDecision) {
        throw ValueError(
            fmt::format("the range has more than {} values; take a larger step", limits::kValuesOfDecision));
    }
    return static_cast<std::int64_t>(count);
}

std::vector<std::string> numbers_of(double from, double to, double step) {
    constexpr int kDigits = 14;
    std::vector<std::string> values;
    for (std::int64_t index = 0, count = count_values(to - from, step); index < count; ++index) {
        // Rounded, so that 0.1 + 2 * 0.1 is 0.3, and -0.3 + 3 * 0.1 is 0.
        const double value = from + static_cast<double>(index) * step;
        values.push_back(index > 0 && std::abs(value) < step * 1e-9 ? "0" : fmt::format("{:.{}g}", value, kDigits));
    }
    return values;
}

std::vector<std::string> durations_of(Time from, Time to, Time step) {
    std::vector<Time> times;
    const std::int64_t count = count_values(in_microseconds(to - from), in_microseconds(step));
    for (std::int64_t index = 0; index < count; ++index) times.push_back(from + index * step);
    return texts_with_unit(times);
}

std::vector<std::string> values_of(const Range& range, TimeUnit unit) {
    const auto from = number_in(range.from);
    const auto to = number_in(range.to);
    if (range.step.empty()) {
        if (from && to && *from == std::floor(*from) && *to == std::floor(*to)) return numbers_of(*from, *to, 1);
        throw ValueError("the range needs a 'step'; only one of whole numbers may leave it out");
    }
    if (const auto step = number_in(range.step); from && to && step) return numbers_of(*from, *to, *step);
    return durations_of(parse_signed_duration(range.from, unit), parse_signed_duration(range.to, unit),
                        parse_duration(range.step, unit));
}

/// Of a range of dates or of times of day. The values keep that form, since it bears on what they mean.
std::vector<std::string> instants_of(const Range& range, const Field& field) {
    Reading& reading = field.reading();
    const auto instant = [&](const std::string& text) {
        return reading.instants.instant(text, reading.unit, IfEarly::refuse, field.position());
    };
    const std::optional<Time> first_clock = scan_time_of_day(range.from);
    const std::optional<Time> last_clock = scan_time_of_day(range.to);
    const bool is_daily = first_clock && last_clock;
    const Time from = is_daily ? *first_clock : instant(range.from);
    const Time to = is_daily ? *last_clock : instant(range.to);
    const Time step = parse_duration(range.step, reading.unit);

    std::vector<std::string> values;
    for (std::int64_t index = 0, count = count_values(in_microseconds(to - from), in_microseconds(step)); index < count;
         ++index) {
        const Date origin = is_daily ? Date() : reading.instants.rules().start.value_or(Date());
        const std::string date = format_date(origin + from + index * step);
        values.push_back(scalar_text(is_daily ? date.substr(date.find(' ') + 1) : date));
    }
    return values;
}

bool is_range_of_instants(const Range& range, const Field& field) {
    const bool names_instant =
        field.key().ends_with(".first") || field.key().ends_with(".ready") || field.key().ends_with(".due");
    const bool has_start = field.reading().instants.rules().start.has_value();
    const bool is_daily = scan_time_of_day(range.from) && scan_time_of_day(range.to);
    return names_instant && !range.step.empty() && (is_daily || (has_start && resembles_date(range.from)));
}

void read_decision(const Field& field, OptimizerSettings& search) {
    Decision decision{.path = std::string(field.key()), .position = field.position()};
    if (field.node().is_list()) {
        field.limit_size(limits::kValuesOfDecision, "values in this decision");
        for (const YamlNode& item : field.node().items()) decision.values.push_back(text_of(item));
    } else if (field.node().is_map()) {
        Range range;
        kRange.read(field, range);
        if (range.from.empty() || range.to.empty()) return;
        decision.values =
            is_range_of_instants(range, field) ? instants_of(range, field) : values_of(range, field.reading().unit);
        decision.range = text_of(field.node());
    } else {
        field.expected("a list of values, or a range such as {from: 1, to: 6}");
    }
    search.decisions.push_back(std::move(decision));
}

bool is_time(Objective objective) {
    using enum Objective;
    constexpr std::array kTimes{weighted_tardiness, timer_violation, makespan,    mean_cycle_time,
                                max_lateness,       setup_time,      time_per_lot};
    return std::ranges::count(kTimes, objective) > 0;
}

double read_bound(const Field& field, Objective objective) {
    if (objective == Objective::timer_violation_share) {
        const double share = field.share();
        if (share < 0 || share > 1) throw ValueError("a share is from 0 to 1; write 5% as 5% or as 0.05");
        return share;
    }
    if (objective == Objective::makespan && !number_in(field.node().text()) && field.reads_the_clock())
        return in_units(field.instant(), field.reading().unit);
    const bool has_unit = is_time(objective) && !number_in(field.node().text());
    return has_unit ? in_units(field.signed_duration(), field.reading().unit) : field.number();
}

const MapReader<Constraint> kConstraint{
    "constraint",
    {
        {"at_most", [](const Field& field, Constraint& one) { one.at_most = read_bound(field, one.objective); }},
        {"at_least", [](const Field& field, Constraint& one) { one.at_least = read_bound(field, one.objective); }},
    }};

void read_constraint(const Field& field, OptimizerSettings& search) {
    const std::optional<Objective> objective = find_objective(field.key());
    if (!objective) {
        const std::vector<std::string> names(kObjectiveNames.begin(), kObjectiveNames.end());
        throw ValueError(unknown_name("objective", field.key(), names));
    }
    if (!field.node().is_map()) field.expected("bounds such as {at_most: 0}");
    Constraint constraint{.objective = *objective};
    constraint.source = kConstraint.read(field, constraint);
    // A bound that could not be read has been reported, and is not also missing.
    const bool is_unread = !constraint.at_most && !constraint.at_least && !constraint.source.keys.empty() &&
                           field.reading().diagnostics.has_errors();
    if (!is_unread) search.constraints.push_back(std::move(constraint));
}

void read_decisions(const Field& field, OptimizerSettings& search) {
    field.limit_size(limits::kDecisions, "decisions");
    field.each_entry([&](const Field& entry) {
        read_decision(entry, search);
        std::int64_t values = 0;
        for (const Decision& decision : search.decisions) values += std::ssize(decision.values);
        if (values <= limits::kValuesOfAllDecisions) return;
        throw InputError(entry.position(), fmt::format("the decisions have more than the limit of {} values; take "
                                                       "larger steps",
                                                       limits::kValuesOfAllDecisions));
    });
}

void read_constraints(const Field& field, OptimizerSettings& search) {
    field.each_entry([&](const Field& entry) { read_constraint(entry, search); });
}

const MapReader<OptimizerSettings> kOptimizer{
    "optimizer",
    {
        {"algorithm", [](const Field& field, OptimizerSettings& search) { search.algorithm = field.name(); }},
        {"population",
         [](const Field& field, OptimizerSettings& search) { search.population = field.large_integer(); }},
        {"evaluations",
         [](const Field& field, OptimizerSettings& search) { search.evaluations = field.large_integer(); }},
        {"keys", [](const Field& field,
                    OptimizerSettings& search) { search.keys = field.one_of<ScheduleKeys>(kScheduleKeysNames); }},
        {"decisions", read_decisions},
        {"constraints", read_constraints},
        {"fresh_replications",
         [](const Field& field, OptimizerSettings& search) { search.fresh_replications = field.integer(); }},
    }};

}  // namespace

OptimizerSettings read_optimizer(const Field& field) {
    OptimizerSettings search;
    search.source = kOptimizer.read(field, search);
    return search;
}

std::vector<MapKeys> optimizer_keys() { return {kOptimizer.keys(), kRange.keys(), kConstraint.keys()}; }

}  // namespace lotflow
