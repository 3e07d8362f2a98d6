#include "cli/reports/optimize_report.hpp"

#include <array>
#include <filesystem>

#include <fmt/format.h>

#include "cli/output/destination.hpp"
#include "cli/reports/heading.hpp"
#include "cli/reports/run_report.hpp"
#include "cli/reports/trace_tables.hpp"

namespace lotflow::cli {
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

OptimizeReport::OptimizeReport(const Fab& fab, const Optimization& result, const SearchLog& log,
                               const OptimizeCommand& command)
    : scenario_(fab.scenario()), result_(result), log_(log), command_(command), front_(fab, result, command) {}

// A row for each job, since a long sequence would overflow a spreadsheet's cell.
Table OptimizeReport::sequences() const {
    Table table{.columns = {"pick", "position", "job"}};
    for (std::size_t point = 0; point < result_.front.size(); ++point) {
        std::size_t position = 0;
        for (const std::uint32_t job : result_.front[point].sequence)
            table.add({point + 1, ++position, scenario_.jobs[job].id});
    }
    return table;
}

std::vector<std::string> OptimizeReport::file_names(const Scenario& scenario) {
    std::vector<std::string> names{kFrontFile, "front.csv", "sequences.csv", "progress.csv"};
    if (is_one_schedule(scenario)) names.emplace_back(kDispatchFile);
    return names;
}

std::vector<std::string> OptimizeReport::file_contents() const {
    return {json(), to_csv(front_.exact_points()), to_csv(sequences()), to_csv(log_.table(scenario_.objectives))};
}

std::string OptimizeReport::summary() const {
    const char* const noun =
        scenario_.optimizer.decisions.empty() ? "non-dominated schedule" : "non-dominated solution";
    return fmt::format("{} found {} in {}, with seed {}.{}", result_.algorithm, counted(result_.front.size(), noun),
                       counted(result_.evaluations, "evaluation"), command_.seed, words_for(log_.ending).remark);
}

std::string OptimizeReport::next_steps() const {
    std::string text;
    if (result_.front.size() > 1) {
        text = command_.weights
                   ? fmt::format("Pick {} is the best compromise for your weights.\n", front_.pick())
                   : fmt::format("Pick {} is a compromise that treats the objectives alike; --weights shifts it.\n",
                                 front_.pick());
    }
    if (command_.checkpoint && log_.ending != Ending::budget) text += "The same command goes on from the checkpoint.\n";
    if (!command_.output.folder)
        return text + "--out DIR saves the front, which 'lotflow simulate --solution' replays.\n";
    const std::filesystem::path saved = std::filesystem::path(*command_.output.folder) / kFrontFile;
    return text + "To see a schedule:\n" + front_.replay(saved.string()) + '\n';
}

std::string OptimizeReport::text() const {
    return heading(scenario_, summary()) + section("Pareto front", front_.points()) + front_.checks() + '\n' +
           next_steps();
}

std::string OptimizeReport::json() const {
    std::vector<Json::Member> members = front_.members();
    members.push_back({"stopped_by", Json::value(words_for(log_.ending).name)});
    members.push_back({"progress", Json::records(log_.table(scenario_.objectives))});
    return Json::document(members);
}

}  // namespace lotflow::cli
