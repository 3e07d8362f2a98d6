// The pages of optimize and compare: the points of a front and the rules, each with its run as far as there is room.
#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "model/io/option_values.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/monitoring/host.hpp"
#include "report/page/page_work.hpp"
#include "report/page/pages.hpp"
#include "report/page/run_data.hpp"
#include "report/page/spread.hpp"
#include "report/parts/headings.hpp"
#include "report/parts/replay_commands.hpp"

namespace lotflow::report {
namespace {

// A page takes no more runs once it holds this much, or once they took this much work: about a second.
constexpr std::size_t kPageBytes = 4'000'000;
constexpr double kPageWork = 5e6;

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
    SearchPage(const char* kind, const FrontReport& report, const std::optional<std::string>& folder,
               const Monitor& monitor)
        : report_(report),
          monitor_(monitor),
          fab_(report.input().fab),
          scenario_(report.scenario()),
          request_(report.request()),
          front_(report.found().front),
          page_(kind, scenario_.name, request_.scenario.path, scenario_),
          layout_(pool_layout(page_, fab_)),
          order_(spread_order(front_, report.pick() - 1)),
          point_runs_(front_.size()) {
        request_.scenario.path = path_word(request_.scenario.path);
        if (folder) request_.out = folder;
        if (front_.empty()) return;
        describe_search();
        replay_point(order_.front());
    }

    /// As compare would, unless that is much more work than the page is worth.
    void try_rules() {
        const std::vector<Variant> variants = variants_of(fab_);
        if (is_stopping(monitor_) || !are_cheap_to_run(fab_, variants, last_run_, request_.seed, 2 * kPageWork)) {
            page_.say("The rules were not run for this page; 'lotflow compare' sets them beside the front.");
        } else if (is_one_schedule(scenario_)) {
            add_rules(rank_rules(simulate_rules(fab_, {.seed = request_.seed, .threads = request_.threads}), {}));
        } else {
            add_rules(compare_paired(fab_, variants, {.seed = request_.seed, .threads = request_.threads}));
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
        if (!is_one_schedule(scenario_)) page_.say("Each has " + describe_runs(scenario_, request_.seed));
        replay_within_limits();
        std::vector<std::string> objectives;
        objectives.reserve(scenario_.objectives.size());
        for (const Objective objective : scenario_.objectives) objectives.emplace_back(name_of(objective));
        const std::filesystem::path file = std::filesystem::path(request_.out.value_or("")) / saved;
        const std::string replay = fmt::format("lotflow simulate {} --solution {} --pick",
                                               shell_word(request_.scenario.path), shell_word(path_word(file)));
        page_.add("layout", Json::value(layout_));
        page_.add("search", Json::object({{"objectives", Json::texts(objectives)},
                                          {"constraints", constraints_data()},
                                          {"compromise", Json::value(report_.pick() - 1)},
                                          {"replay", Json::value(replay)},
                                          {"points", points_data()},
                                          {"rules", rules_data()},
                                          {"failures", Json::records(failures_)},
                                          {"progress", Json::records(report_.progress())}}));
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
        const Optimization& found = report_.found();
        page_.say(fmt::format("The search ({}, seed {}) found a front of {} in {}.", found.algorithm, request_.seed,
                              counted(front_.size(), "point"), counted(found.evaluations, "evaluation")));
        if (report_.ending() == Ending::time_limit) page_.say("The time limit stopped it.");
        if (report_.ending() == Ending::interrupt) page_.warn("the search was interrupted");
        for (const std::string& doubt : report_.doubts()) page_.warn(doubt);
        if (fab_.is_random() && scenario_.simulation.replications == 1)
            page_.warn("the scenario is random, and the front was chosen on one draw");
    }

    [[nodiscard]] Cell replay(const Fab& fab, std::size_t layout, const Plan& plan) {
        const Scenario& scenario = fab.scenario();
        Trace first_run;
        Trace* const trace = scenario.simulation.until ? nullptr : &first_run;
        last_run_ = is_one_schedule(scenario)
                        ? measure_run(fab, plan, {.seed = request_.seed, .trace = trace})
                        : replicate(fab, plan, {.seed = request_.seed, .threads = request_.threads}, trace);
        work_ += replay_work(scenario, last_run_);
        return pool_run(page_, scenario, layout, last_run_, trace);
    }

    void replay_point(std::size_t index) {
        const Solution& point = front_[index];
        const Fab fab = report_.input().fab_of(point);
        point_runs_[index] = replay(fab, point.settings.empty() ? layout_ : pool_layout(page_, fab), plan_of(point));
    }

    [[nodiscard]] bool has_room() const {
        return page_.pool_bytes() < kPageBytes && work_ < kPageWork && !is_stopping(monitor_);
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
            rule->run = replay(rule->variant.applied_to(fab_), layout_, {});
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
            const std::string command = simulate_command(request_, rule.variant.rule.text, rule.variant.policy.text);
            rules.push_back(Json::object({{"name", Json::value(rule.variant.name())},
                                          {"values", numbers(rule.objectives)},
                                          {"violation", Json::value(rule.violation)},
                                          {"same", Json::texts(rule.same_schedule)},
                                          {"command", Json::value(command)},
                                          {"run", Json::value(rule.run)}}));
        }
        return Json::list(rules);
    }

    const FrontReport& report_;
    const Monitor& monitor_;
    const Fab& fab_;
    const Scenario& scenario_;
    OptimizeRequest request_;
    std::span<const Solution> front_;
    Page page_;
    std::size_t layout_;
    std::vector<std::size_t> order_;
    std::vector<Cell> point_runs_;
    std::vector<RuleEntry> rules_;
    Table failures_{.columns = {"name", "cause"}};
    Results last_run_;
    double work_ = 0;
};

}  // namespace

std::string optimize_page(const FrontReport& front, const std::optional<std::string>& folder, const Monitor& monitor) {
    SearchPage page("optimize", front, folder, monitor);
    page.try_rules();
    return page.html(kFrontFile);
}

std::string compare_page(const FrontReport& front, const Standings& standings, const std::optional<std::string>& folder,
                         const Monitor& monitor) {
    SearchPage page("compare", front, folder, monitor);
    page.add_rules(standings);
    return page.html(kComparisonFile);
}

std::string compare_page(const FrontReport& front, std::span<const PairedRow> rows,
                         const std::optional<std::string>& folder, const Monitor& monitor) {
    SearchPage page("compare", front, folder, monitor);
    page.add_rules(rows);
    return page.html(kComparisonFile);
}

}  // namespace lotflow::report
