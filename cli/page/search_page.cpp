// The pages of optimize and compare: the points of a front and the rules, each with its run as far as there is room.
#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "cli/interrupt.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/terminal_text.hpp"
#include "cli/page/page_work.hpp"
#include "cli/page/pages.hpp"
#include "cli/page/run_data.hpp"
#include "cli/page/spread.hpp"
#include "cli/reports/replay_commands.hpp"
#include "cli/reports/run_report.hpp"
#include "model/io/option_values.hpp"

namespace lotflow::cli {
namespace {

// A page takes no more runs once it holds this much, or once they took this much work: about a second.
constexpr std::size_t kPageBytes = 4'000'000;
constexpr double kPageWork = 5e6;

/// A path that no command takes for an option.
std::string path_word(const std::string& path) { return path.starts_with('-') ? "./" + path : path; }

/// One schedule, or one set of replications, that rules give.
struct RuleEntry {
    Variant variant;
    std::vector<double> objectives{};
    double violation = 0;
    std::vector<std::string> same_schedule{};
    Cell run{};
};

WrittenChoice written_choice(const std::string& text) {
    return text.empty() ? WrittenChoice{} : WrittenChoice{text, parse_choices(text, "--rule")};
}

class SearchPage {
public:
    SearchPage(const char* kind, const SearchInput& input, OptimizeCommand command, const SearchResult& search)
        : input_(input),
          scenario_(input.fab.scenario()),
          command_(std::move(command)),
          search_(search),
          front_(search.found.front),
          report_(input.fab, search.found, command_),
          page_(kind, scenario_.name, command_.scenario.path, scenario_),
          layout_(pool_layout(page_, input.fab)),
          order_(spread_order(front_, report_.pick() - 1)),
          point_runs_(front_.size()) {
        command_.scenario.path = path_word(command_.scenario.path);
        if (front_.empty()) return;
        describe_search();
        replay_point(order_.front());
    }

    /// As compare would, unless that is much more work than the page is worth.
    void try_rules() {
        const std::vector<Variant> variants = variants_of(input_.fab);
        if (GracefulStop::is_requested() ||
            !are_cheap_to_run(input_.fab, variants, last_run_, command_.seed, 2 * kPageWork)) {
            page_.say("The rules were not run for this page; 'lotflow compare' sets them beside the front.");
        } else if (is_one_schedule(scenario_)) {
            add_rules(rank_rules(simulate_rules(input_.fab, {.seed = command_.seed, .threads = command_.threads}), {}));
        } else {
            add_rules(compare_paired(input_.fab, variants, {.seed = command_.seed, .threads = command_.threads}));
        }
    }

    void add_rules(const Standings& standings) {
        for (const Standing& row : standings.rows) {
            const RuleResult& result = row.result;
            const Variant variant{written_choice(result.rule), written_choice(result.policy)};
            rules_.push_back({variant, result.objectives, result.violation, row.same_schedule});
        }
        for (const RuleResult& failed : standings.failures) failures_.add({failed.name, failed.failure});
    }

    void add_rules(std::span<const PairedRow> rows) {
        std::vector<Record> means;
        std::vector<Record> differences;
        for (const PairedRow& row : rows) {
            if (!row.failure.empty()) {
                failures_.add({row.variant.name(), row.failure});
                continue;
            }
            RuleEntry& rule = rules_.emplace_back(RuleEntry{row.variant});
            for (const Objective objective : scenario_.objectives)
                rule.objectives.push_back(row.means.objectives[name_of(objective)].mean);
            means.push_back(as_one_record(row.means));
            differences.push_back(as_one_record(row.differences));
        }
        page_.add("paired", Json::object({{"means", Json::value(pool_records(page_, means))},
                                          {"differences", Json::value(pool_records(page_, differences))}}));
    }

    /// `saved` names the file of the folder that holds the front.
    [[nodiscard]] std::string html(const char* saved) {
        if (!rules_.empty()) {
            std::size_t choices = 0;
            for (const RuleEntry& rule : rules_) choices += 1 + rule.same_schedule.size();
            page_.say(counted(choices, "choice") + " of rule and batch policy ran under the same conditions.");
        }
        if (!is_one_schedule(scenario_)) page_.say("Each has " + describe_runs(scenario_, command_.seed));
        replay_within_limits();
        std::vector<std::string> objectives;
        objectives.reserve(scenario_.objectives.size());
        for (const Objective objective : scenario_.objectives) objectives.emplace_back(name_of(objective));
        const std::filesystem::path file = std::filesystem::path(command_.output.folder.value_or("")) / saved;
        const std::string replay = fmt::format("lotflow simulate {} --solution {} --pick",
                                               shell_word(command_.scenario.path), shell_word(path_word(file)));
        page_.add("layout", Json::value(layout_));
        page_.add("search", Json::object({{"objectives", Json::texts(objectives)},
                                          {"constraints", constraints_data()},
                                          {"compromise", Json::value(report_.pick() - 1)},
                                          {"replay", Json::value(replay)},
                                          {"points", points_data()},
                                          {"rules", rules_data()},
                                          {"failures", Json::records(failures_)},
                                          {"progress", Json::records(search_.log.table(scenario_.objectives))}}));
        return page_.html();
    }

private:
    static Record as_one_record(const PairedRow::Figures& figures) {
        Record record = figures.measures;
        for (const Figure& figure : figures.objectives.figures) {
            if (std::ranges::count(record.figures, figure.name, &Figure::name) == 0) record.figures.push_back(figure);
        }
        return record;
    }

    void describe_search() {
        const Optimization& found = search_.found;
        page_.say(fmt::format("The search ({}, seed {}) found a front of {} in {}.", found.algorithm, command_.seed,
                              counted(front_.size(), "point"), counted(found.evaluations, "evaluation")));
        if (search_.log.ending == Ending::time_limit) page_.say("The time limit stopped it.");
        if (search_.log.ending == Ending::interrupt) page_.warn("the search was interrupted");
        for (const std::string& doubt : report_.doubts()) page_.warn(doubt);
        if (input_.fab.is_random() && scenario_.simulation.replications == 1)
            page_.warn("the scenario is random, and the front was chosen on one draw");
    }

    [[nodiscard]] Cell replay(const Fab& fab, std::size_t layout, const Plan& plan) {
        const Scenario& scenario = fab.scenario();
        Trace first_run;
        Trace* const trace = scenario.simulation.until ? nullptr : &first_run;
        last_run_ = is_one_schedule(scenario)
                        ? measure_run(fab, plan, {.seed = command_.seed, .trace = trace})
                        : replicate(fab, plan, {.seed = command_.seed, .threads = command_.threads}, trace);
        work_ += replay_work(scenario, last_run_);
        return pool_run(page_, scenario, layout, last_run_, trace);
    }

    void replay_point(std::size_t index) {
        const Solution& point = front_[index];
        const Plan plan = plan_of(point);
        if (point.settings.empty()) {
            point_runs_[index] = replay(input_.fab, layout_, plan);
            return;
        }
        std::vector<Setting> settings = input_.settings;
        settings.insert(settings.end(), point.settings.begin(), point.settings.end());
        const Fab fab(input_.file.read(settings));
        point_runs_[index] = replay(fab, pool_layout(page_, fab), plan);
    }

    [[nodiscard]] bool has_room() const {
        return page_.pool_bytes() < kPageBytes && work_ < kPageWork && !GracefulStop::is_requested();
    }

    /// The scenario as written comes before the other rules, and three points come for each rule.
    void replay_within_limits() {
        std::vector<RuleEntry*> waiting;
        waiting.reserve(rules_.size());
        for (RuleEntry& rule : rules_) waiting.push_back(&rule);
        std::stable_partition(waiting.begin(), waiting.end(),
                              [](const RuleEntry* rule) { return rule->variant.name() == kAsWritten; });
        std::size_t point = 1;
        for (RuleEntry* rule : waiting) {
            if (work_ > 0 && !has_room()) return;
            rule->run = replay(rule->variant.applied_to(input_.fab), layout_, {});
            for (int turn = 0; turn < 3 && point < order_.size() && has_room(); ++turn) replay_point(order_[point++]);
        }
        while (point < order_.size() && has_room()) replay_point(order_[point++]);
    }

    [[nodiscard]] static Json numbers(const std::vector<double>& values) {
        return Json::values({values.begin(), values.end()});
    }

    [[nodiscard]] Json constraints_data() const {
        const auto bound = [](std::optional<double> value) { return Json::value(value ? Cell(*value) : Cell()); };
        std::vector<Json> constraints;
        constraints.reserve(scenario_.optimizer.constraints.size());
        for (const Constraint& constraint : scenario_.optimizer.constraints) {
            constraints.push_back(Json::object({{"objective", Json::value(name_of(constraint.objective))},
                                                {"at_most", bound(constraint.at_most)},
                                                {"at_least", bound(constraint.at_least)}}));
        }
        return Json::row(constraints);
    }

    [[nodiscard]] Json points_data() const {
        std::vector<Json> points;
        for (const Solution& point : front_) {
            std::vector<Json> settings;
            std::vector<Json> fresh;
            settings.reserve(point.settings.size());
            fresh.reserve(point.fresh.size());
            for (const Setting& setting : point.settings)
                settings.push_back(Json::texts({setting.path, setting.value}));
            for (const Estimate& estimate : point.fresh) fresh.push_back(numbers({estimate.mean, estimate.ci95}));
            points.push_back(Json::object({{"values", numbers(point.objectives)},
                                           {"violation", Json::value(point.violation)},
                                           {"settings", Json::row(settings)},
                                           {"fresh", Json::row(fresh)},
                                           {"run", Json::value(point_runs_[points.size()])}}));
        }
        return Json::list(points);
    }

    [[nodiscard]] Json rules_data() const {
        std::vector<Json> rules;
        for (const RuleEntry& rule : rules_) {
            const std::string command = simulate_command(command_, rule.variant.rule.text, rule.variant.policy.text);
            rules.push_back(Json::object({{"name", Json::value(rule.variant.name())},
                                          {"values", numbers(rule.objectives)},
                                          {"violation", Json::value(rule.violation)},
                                          {"same", Json::texts(rule.same_schedule)},
                                          {"command", Json::value(command)},
                                          {"run", Json::value(rule.run)}}));
        }
        return Json::list(rules);
    }

    const SearchInput& input_;
    const Scenario& scenario_;
    OptimizeCommand command_;
    const SearchResult& search_;
    std::span<const Solution> front_;
    FrontReport report_;
    Page page_;
    std::size_t layout_;
    std::vector<std::size_t> order_;
    std::vector<Cell> point_runs_;
    std::vector<RuleEntry> rules_;
    Table failures_{.columns = {"name", "cause"}};
    Results last_run_;
    double work_ = 0;
};

template <class Rules>
std::string page_with_rules(const SearchInput& input, const OptimizeCommand& command, const SearchResult& search,
                            const Rules& rules) {
    SearchPage page("compare", input, command, search);
    page.add_rules(rules);
    return page.html(kComparisonFile);
}

}  // namespace

std::string optimize_page(const SearchInput& input, const OptimizeCommand& command, const SearchResult& search) {
    SearchPage page("optimize", input, command, search);
    page.try_rules();
    return page.html(kFrontFile);
}

std::string compare_page(const SearchInput& input, const OptimizeCommand& command, const SearchResult& search,
                         const Standings& standings) {
    return page_with_rules(input, command, search, standings);
}

std::string compare_page(const SearchInput& input, const OptimizeCommand& command, const SearchResult& search,
                         std::span<const PairedRow> rows) {
    return page_with_rules(input, command, search, rows);
}

}  // namespace lotflow::cli
