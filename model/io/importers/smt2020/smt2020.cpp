#include <algorithm>

#include <fmt/core.h>

#include "model/io/importers/formats.hpp"
#include "model/io/importers/smt2020/model.hpp"
#include "model/io/text/text_file.hpp"

namespace lotflow {
namespace smt2020 {
namespace {

constexpr Time kYear = std::chrono::days{365};
/// The testbed says "endless" with a large count. One that lasts this long is taken to mean so.
constexpr Time kEndless = 15 * kYear;

void add_transport(Model& model) {
    const auto rows = model.table("fromto.txt", {"FROMLOC", "TOLOC", "DDIST", "DTIME", "DTIME2", "DUNITS"});
    each_reporting(rows, [&](const Row& row) {
        model.scenario.transport.times.push_back({row.text("FROMLOC"), row.text("TOLOC"),
                                                  row.distribution("DDIST", "DTIME", "DTIME2", "DUNITS"),
                                                  row.position("FROMLOC")});
    });
}

/// What orders and lots in process have in common.
template <class Lots>
Lots lots_of(const Row& row, const PartRoute& route) {
    row.one_of("HOTLOT", {"no", ""});
    Lots lots{.route = route.name, .source = row.source()};
    if (row.has("PRIOR")) lots.priority = row.integer("PRIOR");
    lots.wafers = row.integer("PIECES");
    return lots;
}

Release stream_of(const Row& row, const PartRoute& route, Time start) {
    auto stream = lots_of<Release>(row, route);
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

Job job_of(const Row& row, const PartRoute& route, Time start) {
    auto job = lots_of<Job>(row, route);
    job.id = row.text("LOT");
    job.ready = row.date("START") - start;
    if (row.has("DUE")) job.due = row.date("DUE") - start;
    if (!row.has("CURSTEP")) return job;
    const auto step = route.steps.find(row.integer("CURSTEP"));
    if (step == route.steps.end()) row.refuse("CURSTEP", fmt::format("the route has no step {}", row.text("CURSTEP")));
    job.at_step = step->second;
    return job;
}

void add_lots(Model& model) {
    const auto orders =
        model.table("order.txt", {"LOT", "PART", "PRIOR", "PIECES", "START", "RDIST", "REPEAT", "REPEAT2", "RUNITS",
                                  "RPT#", "LOTSPERRPT", "DUE", "ORDER", "HOTLOT", "TRACE"});
    const auto lots = model.table(
        "WIP.txt", {"LOT", "PART", "PRIOR", "PIECES", "START", "CURSTEP", "DUE", "ORDER", "HOTLOT", "TRACE"});
    Time start = kNever;
    for (const auto* rows : {&orders, &lots}) {
        each_reporting(*rows, [&](const Row& row) { start = std::min(start, row.date("START")); });
    }
    std::map<std::pair<std::string, int>, std::string> products;
    each_reporting(orders, [&](const Row& row) {
        const Release& stream =
            model.scenario.releases.emplace_back(stream_of(row, *named(model.parts, row, "PART", "part"), start));
        products.try_emplace({row.text("PART"), stream.priority}, stream.product);
    });
    each_reporting(lots, [&](const Row& row) {
        Job& job = model.scenario.jobs.emplace_back(job_of(row, *named(model.parts, row, "PART", "part"), start));
        job.product = products.try_emplace({row.text("PART"), job.priority}, row.text("PART")).first->second;
    });
}

}  // namespace
}  // namespace smt2020

Scenario import_smt2020(const ImportTask& task) {
    const auto& [path, instance, diagnostics] = task;
    const Position position = position_of(path.string());
    std::error_code ignored;
    if (!is_directory(path, ignored)) {
        throw InputError(position,
                         "this is not a folder; name the one that holds tool.txt, part.txt and the other tables");
    }
    if (instance != 1)
        throw InputError(position, fmt::format("there is no instance {}; a folder holds one model", instance));
    smt2020::Model model{path, diagnostics};
    model.scenario.name = decode_text(canonical(path, ignored).filename().string(), position).text;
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
