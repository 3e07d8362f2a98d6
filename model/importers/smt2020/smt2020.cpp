#include <algorithm>

#include <fmt/core.h>

#include "lotflow/model/importers/formats.hpp"
#include "lotflow/model/importers/smt2020/model.hpp"
#include "lotflow/model/readers/text/text_file.hpp"

namespace lotflow {
namespace smt2020 {
namespace {

constexpr Time kYear = std::chrono::days{365};
/// The testbed says "endless" with a large count. One that lasts this long is taken to mean so.
constexpr Time kEndless = 15 * kYear;

void add_transport(Model& model) {
    for (const Row& row :
         read_table(model.folder / "fromto.txt", {"FROMLOC", "TOLOC", "DDIST", "DTIME", "DTIME2", "DUNITS"})) {
        model.scenario.transport.times.push_back({row.text("FROMLOC"), row.text("TOLOC"),
                                                  row.distribution("DDIST", "DTIME", "DTIME2", "DUNITS"),
                                                  row.position("FROMLOC")});
    }
}

/// What orders and lots in process have in common.
template <class Lots>
Lots lots_of(const Row& row, const Part& part) {
    row.one_of("HOTLOT", {"no", ""});
    Lots lots{.route = part.route, .source = row.source()};
    if (row.has("PRIOR")) lots.priority = row.integer("PRIOR");
    lots.wafers = row.integer("PIECES");
    return lots;
}

Release stream_of(const Row& row, const Part& part, Time start) {
    auto stream = lots_of<Release>(row, part);
    stream.product = row.text("LOT");
    stream.first = row.date("START") - start;
    if (row.has("DUE")) stream.due_after = row.date("DUE") - row.date("START");
    if (row.has("LOTSPERRPT")) stream.lots = row.integer("LOTSPERRPT");
    row.only_with("REPEAT", {"RPT#"});
    if (!row.has("REPEAT")) {
        stream.count = 1;
        return stream;
    }
    stream.every = row.distribution("RDIST", "REPEAT", "REPEAT2", "RUNITS");
    const std::int64_t count = row.large_integer("RPT#");
    if (static_cast<double>(count) * in_microseconds(stream.every.mean()) <= in_microseconds(kEndless))
        stream.count = count;
    return stream;
}

Job job_of(const Row& row, const Part& part, Time start) {
    auto job = lots_of<Job>(row, part);
    job.id = row.text("LOT");
    job.ready = row.date("START") - start;
    if (row.has("DUE")) job.due = row.date("DUE") - start;
    if (!row.has("CURSTEP")) return job;
    const auto step = part.steps.find(row.integer("CURSTEP"));
    if (step == part.steps.end()) row.refuse("CURSTEP", fmt::format("the route has no step {}", row.text("CURSTEP")));
    job.at_step = step->second;
    return job;
}

void add_lots(Model& model) {
    const auto orders =
        read_table(model.folder / "order.txt", {"LOT", "PART", "PRIOR", "PIECES", "START", "RDIST", "REPEAT", "REPEAT2",
                                                "RUNITS", "RPT#", "LOTSPERRPT", "DUE", "ORDER", "HOTLOT", "TRACE"});
    const auto lots = read_table(model.folder / "WIP.txt", {"LOT", "PART", "PRIOR", "PIECES", "START", "CURSTEP", "DUE",
                                                            "ORDER", "HOTLOT", "TRACE"});
    Time start = kNever;
    for (const auto* rows : {&orders, &lots}) {
        for (const Row& row : *rows) start = std::min(start, row.date("START"));
    }
    std::map<std::pair<std::string, int>, std::string> products;
    for (const Row& row : orders) {
        const Release& stream =
            model.scenario.releases.emplace_back(stream_of(row, named(model.parts, row, "PART", "part"), start));
        products.try_emplace({row.text("PART"), stream.priority}, stream.product);
    }
    for (const Row& row : lots) {
        Job& job = model.scenario.jobs.emplace_back(job_of(row, named(model.parts, row, "PART", "part"), start));
        job.product = products.try_emplace({row.text("PART"), job.priority}, row.text("PART")).first->second;
    }
}

}  // namespace
}  // namespace smt2020

Scenario import_smt2020(const std::filesystem::path& path, int instance) {
    const Position position = position_of(path.string());
    std::error_code ignored;
    if (!is_directory(path, ignored)) {
        throw InputError(position,
                         "this is not a folder; name the one that holds tool.txt, part.txt and the other tables");
    }
    if (instance != 1)
        throw InputError(position, fmt::format("there is no instance {}; a folder holds one model", instance));
    smt2020::Model model{path};
    model.scenario.name = canonical(path, ignored).filename().string();
    model.scenario.source.position = position;
    model.scenario.simulation.until = smt2020::kYear;
    smt2020::add_tools(model);
    smt2020::add_stops(model);
    smt2020::add_routes(model);
    smt2020::add_setups(model);
    smt2020::add_transport(model);
    smt2020::add_lots(model);
    return std::move(model.scenario);
}

}  // namespace lotflow
