#include "lotflow/model/readers/scenario_writer.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <vector>

#include <fmt/format.h>

#include "lotflow/model/readers/scenario_keys.hpp"
#include "lotflow/model/readers/text/scalars.hpp"
#include "lotflow/model/scenario/spelling.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kLineWidth = 120;

/// Whether every YAML reader takes the name for text as it stands, also inside braces.
bool is_plain(std::string_view name) {
    constexpr auto kKeywords =
        std::to_array<std::string_view>({"null", "true", "false", "yes", "no", "on", "off", "y", "n"});
    const std::string lower = lower_case(name);
    return !lower.empty() && lower.front() >= 'a' && lower.front() <= 'z' && lower.back() != ' ' &&
           lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-./ ") == std::string::npos &&
           std::find(kKeywords.begin(), kKeywords.end(), lower) == kKeywords.end();
}

std::string name_text(std::string_view name) {
    if (is_plain(name)) return std::string(name);
    // What reading would turn into an ordinary space or a line end.
    constexpr auto kEscapes = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"\"", "\\\""},
        {"\\", "\\\\"},
        {"\u0085", "\\u0085"},
        {"\u00A0", "\\u00A0"},
        {"\u2007", "\\u2007"},
        {"\u202F", "\\u202F"},
    });
    std::string text = "\"";
    while (!name.empty()) {
        const auto* escape = std::find_if(kEscapes.begin(), kEscapes.end(),
                                          [&](const auto& known) { return name.starts_with(known.first); });
        const auto code = static_cast<unsigned char>(name.front());
        if (escape != kEscapes.end()) {
            text += escape->second;
        } else if (code < 0x20 || code == 0x7F) {
            text += fmt::format("\\x{:02x}", code);
        } else {
            text += name.front();
        }
        name.remove_prefix(escape != kEscapes.end() ? escape->first.size() : 1);
    }
    return text + '"';
}

/// The entries of a map, with their values already in YAML.
class Entries {
public:
    void add(std::string_view key, std::string_view value) { entries_.push_back(fmt::format("{}: {}", key, value)); }
    void add_name(std::string_view key, std::string_view name) {
        if (!name.empty()) add(key, name_text(name));
    }
    template <class Value>
    void add_unless(std::string_view key, Value value, Value standard) {
        if (value != standard) add(key, fmt::to_string(value));
    }

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] std::string in_braces() const { return fmt::format("{{{}}}", fmt::join(entries_, ", ")); }
    /// The first entry is not indented, since it goes on with a line.
    [[nodiscard]] std::string one_a_line(std::size_t indent) const {
        return fmt::format("{}", fmt::join(entries_, fmt::format("\n{:{}}", "", indent)));
    }

private:
    std::vector<std::string> entries_;
};

template <class Item, class Write>
std::vector<std::string> texts_of(const std::vector<Item>& items, Write write) {
    std::vector<std::string> texts(items.size());
    std::transform(items.begin(), items.end(), texts.begin(), write);
    return texts;
}

std::string in_brackets(const std::vector<std::string>& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }
std::string one_or_list(const std::vector<std::string>& items) {
    return items.size() == 1 ? items.front() : in_brackets(items);
}

/// Each item starts a new line.
std::string with_dashes(const std::vector<std::string>& items, std::size_t indent) {
    std::string text;
    for (const std::string& item : items) text += fmt::format("\n{:{}}- {}", "", indent, item);
    return text;
}

std::string choice_text(const Choice& choice) {
    if (choice.parameters.empty()) return name_text(choice.name);
    Entries parameters;
    for (const Parameter& parameter : choice.parameters) {
        parameters.add(name_text(parameter.name), fmt::to_string(parameter.value));
    }
    return fmt::format("{{{}: {}}}", name_text(choice.name), parameters.in_braces());
}

/// Leaves out every key that has its default.
class Writer {
public:
    explicit Writer(TimeUnit unit) : unit_(unit) {}

    [[nodiscard]] std::string machine(const Machine& machine) const {
        Entries entries;
        entries.add_unless("count", machine.count, Machine{}.count);
        Entries recipes;
        for (const Recipe& recipe : machine.recipes) recipes.add(name_text(recipe.name), time(recipe.time));
        if (!recipes.empty()) entries.add("recipes", recipes.in_braces());
        if (const Entries batch = batching(machine.batch); !batch.empty()) entries.add("batch", batch.in_braces());
        if (!machine.dispatch.empty()) entries.add("dispatch", one_or_list(texts_of(machine.dispatch, choice_text)));
        if (machine.setup) entries.add("setup", setups(*machine.setup));
        const std::string key = fmt::format("\n  {}:", name_text(machine.name));
        const std::string line = key + " " + entries.in_braces();
        return line.size() <= kLineWidth || entries.empty() ? line : key + "\n    " + entries.one_a_line(4);
    }

    [[nodiscard]] std::string route(const Route& route) const {
        return fmt::format("\n  {}:{}", name_text(route.name), with_dashes(steps(route.steps), 4));
    }

    [[nodiscard]] std::string job(const Job& job) const {
        Entries entries;
        entries.add_name("id", job.id);
        entries.add_name("route", job.route);
        Entries recipes;
        for (const JobRecipe& choice : job.recipes) recipes.add(name_text(choice.step), name_text(choice.recipe));
        if (!recipes.empty()) entries.add("recipes", recipes.in_braces());
        if (job.ready != Time::zero()) entries.add("ready", duration_text(job.ready, unit_));
        if (job.due) entries.add("due", duration_text(*job.due, unit_));
        entries.add_unless("weight", job.weight, Job{}.weight);
        entries.add_unless("priority", job.priority, Job{}.priority);
        if (job.steps.empty()) return entries.in_braces();

        const std::vector<std::string> own = steps(job.steps);
        const std::string block = entries.one_a_line(4) + "\n    route:" + with_dashes(own, 6);
        entries.add("route", in_brackets(own));
        const std::string line = entries.in_braces();
        return line.size() + 4 <= kLineWidth ? line : block;
    }

private:
    [[nodiscard]] std::string time(const Distribution& time) const {
        if (time.is_random()) throw std::invalid_argument("the scenario format has no way to write a random time");
        return duration_text(time.mean(), unit_);
    }

    [[nodiscard]] Entries batching(const Batching& batch) const {
        const Batching standard;
        Entries entries;
        entries.add_unless("max", batch.max, standard.max);
        entries.add_unless("min", batch.min, standard.min);
        entries.add_unless("compatible", batch.compatible, standard.compatible);
        entries.add_unless("policy", choice_text(batch.policy), choice_text(standard.policy));
        if (batch.max_wait) entries.add("max_wait", duration_text(*batch.max_wait, unit_));
        return entries;
    }

    [[nodiscard]] std::string setups(const Setups& setups) const {
        std::map<std::string_view, Entries> rows;
        Entries from_any;
        for (const SetupTime& change : setups.times) {
            (change.from.empty() ? from_any : rows[change.from]).add(name_text(change.to), time(change.time));
        }
        Entries times;
        for (const auto& [from, row] : rows) times.add(name_text(from), row.in_braces());
        Entries entries;
        if (setups.default_time != Time::zero()) entries.add("default", time(setups.default_time));
        if (!times.empty()) entries.add("times", times.in_braces());
        if (!from_any.empty()) entries.add("to", from_any.in_braces());
        return entries.in_braces();
    }

    [[nodiscard]] std::string timer(const Timer& timer) const {
        const Timer standard;
        Entries entries;
        entries.add("limit", duration_text(timer.limit, unit_));
        entries.add_name("from", timer.from);
        if (timer.starts != standard.starts) {
            entries.add("starts", kClockStartNames[static_cast<std::size_t>(timer.starts)]);
        }
        // Written even where it is the default: what happens to a late job is the first thing that people ask.
        entries.add("on_expiry", kOnExpiryNames[static_cast<std::size_t>(timer.on_expiry)]);
        entries.add_unless("max_repeats", timer.max_repeats, standard.max_repeats);
        return entries.in_braces();
    }

    [[nodiscard]] std::string step(const Step& step) const {
        Entries entries;
        entries.add_name("name", step.name);
        entries.add_name("machine", step.machine);
        if (step.time) entries.add("time", time(*step.time));
        entries.add_name("recipe", step.recipe);
        entries.add_name("family", step.family);
        if (!step.timers.empty()) {
            entries.add("timer", one_or_list(texts_of(step.timers, [this](const Timer& one) { return timer(one); })));
        }
        return entries.in_braces();
    }

    [[nodiscard]] std::vector<std::string> steps(const std::vector<Step>& steps) const {
        return texts_of(steps, [this](const Step& one) { return step(one); });
    }

    TimeUnit unit_;
};

}  // namespace

std::string to_yaml(const Scenario& scenario) {
    const Writer writer(scenario.time_unit);
    Entries head;
    head.add("format", fmt::to_string(kScenarioFormat));
    head.add_name("name", scenario.name);
    head.add("time_unit", symbol_of(scenario.time_unit));

    std::string text = head.one_a_line(0) + "\n\nmachines:";
    for (const Machine& machine : scenario.machines) text += writer.machine(machine);
    if (!scenario.routes.empty()) text += "\n\nroutes:";
    for (const Route& route : scenario.routes) text += writer.route(route);
    text += "\n\njobs:" + with_dashes(texts_of(scenario.jobs, [&](const Job& job) { return writer.job(job); }), 2);

    Entries optimizer;
    optimizer.add_name("algorithm", scenario.optimizer.algorithm);
    optimizer.add("population", fmt::to_string(scenario.optimizer.population));
    optimizer.add("evaluations", fmt::to_string(scenario.optimizer.evaluations));
    const auto objectives = texts_of(scenario.objectives, [](Objective one) { return std::string(name_of(one)); });
    return text + fmt::format("\n\nobjectives: {}\noptimizer: {}\n", in_brackets(objectives), optimizer.in_braces());
}

}  // namespace lotflow
