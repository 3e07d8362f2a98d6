#include "report/documents/optimize_report.hpp"

#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "model/io/text/text_file.hpp"
#include "model/simulation/simulator.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/monitoring/host.hpp"
#include "report/page/pages.hpp"
#include "report/parts/headings.hpp"
#include "report/parts/trace_tables.hpp"

namespace lotflow::report {
namespace {

struct EndingWords {
    const char* name;
    const char* remark;
};

const EndingWords& words_for(Ending ending) {
    static constexpr std::array<EndingWords, 3> kWords{
        {{"completion", ""}, {"time_limit", " The time limit stopped it."}, {"interrupt", " It was interrupted."}}};
    return kWords[static_cast<std::size_t>(ending)];
}

}  // namespace

// A row for each job, since a long sequence would overflow a spreadsheet's cell.
Table OptimizeReport::sequences() const {
    Table table{.columns = {"pick", "position", "job"}};
    for (std::size_t point = 0; point < found_.front.size(); ++point) {
        std::size_t position = 0;
        for (const std::uint32_t job : found_.front[point].sequence)
            table.add({point + 1, ++position, scenario_.jobs[job].id});
    }
    return table;
}

std::vector<std::string> OptimizeReport::file_names(const Scenario& scenario) {
    std::vector<std::string> names{kFrontFile, "front.csv", "sequences.csv", "progress.csv"};
    if (is_one_schedule(scenario)) names.emplace_back(kDispatchFile);
    return names;
}

Table OptimizeReport::dispatch(const Monitor& monitor) const {
    const Solution& point = found_.front[front_.pick() - 1];
    const Fab fab = front_.input().fab_of(point);
    Trace trace;
    try {
        Simulator(fab).run(plan_of(point), {.seed = request_.seed, .trace = &trace});
    } catch (const SimulationError& error) {
        // It ran in the search, so it is only too long to list. That is no reason to lose the front.
        warn(monitor, {position_of(kDispatchFile), fmt::format("it is left empty: {}", error.what())});
        trace = {};
    }
    return dispatch_list(fab.scenario(), trace);
}

Table OptimizeReport::table(std::string_view name, const Monitor& monitor) const {
    if (name == "front") return front_.exact_points();
    if (name == "sequences") return sequences();
    return name == "progress" ? front_.progress() : dispatch(monitor);
}

std::string OptimizeReport::page(const std::optional<std::string>& folder, const Monitor& monitor) const {
    return optimize_page(front_, folder, monitor);
}

std::string OptimizeReport::summary() const {
    const char* const noun =
        scenario_.optimizer.decisions.empty() ? "non-dominated schedule" : "non-dominated solution";
    return fmt::format("{} found {} in {}, with seed {}.{}", found_.algorithm, counted(found_.front.size(), noun),
                       counted(found_.evaluations, "evaluation"), request_.seed, words_for(front_.ending()).remark);
}

std::string OptimizeReport::next_steps() const {
    std::string text;
    if (found_.front.size() > 1) {
        text = request_.weights
                   ? fmt::format("Pick {} is the best compromise for your weights.\n", front_.pick())
                   : fmt::format("Pick {} is a compromise that treats the objectives alike; --weights shifts it.\n",
                                 front_.pick());
    }
    if (request_.checkpoint && front_.ending() != Ending::budget)
        text += "The same command goes on from the checkpoint.\n";
    if (!request_.out) return text + "--out DIR saves the front, which 'lotflow simulate --solution' replays.\n";
    const std::filesystem::path saved = std::filesystem::path(*request_.out) / kFrontFile;
    return text + "To see a schedule:\n" + front_.replay(saved.string()) + '\n';
}

std::string OptimizeReport::text() const {
    return heading(scenario_, summary()) + section("Pareto front", front_.points()) + front_.checks() + '\n' +
           next_steps();
}

std::string OptimizeReport::make_json() const {
    std::vector<Json::Member> members = front_.members();
    members.push_back({"stopped_by", Json::value(words_for(front_.ending()).name)});
    members.push_back({"progress", Json::records(front_.progress())});
    return Json::document(members);
}

}  // namespace lotflow::report
