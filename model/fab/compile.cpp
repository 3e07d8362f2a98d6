#include <algorithm>
#include <tuple>

#include "model/fab/compile_machine.hpp"
#include "model/fab/compile_route.hpp"
#include "model/fab/compile_work.hpp"

namespace lotflow {
namespace {

void add_machines(FabTables& fab) {
    for (const Machine& machine : fab.scenario.machines) {
        MachineRow& row = fab.machines.emplace_back(compile_machine(machine));
        row.tools.first = id_at<ToolId>(fab.tool_count);
        fab.tool_count += static_cast<std::uint32_t>(machine.count);
        row.tools.stop = id_at<ToolId>(fab.tool_count);
        fab.looks_ahead |= row.looks_ahead;
        fab.has_stops |= row.has_stops;
        if (const auto& failures = machine.breakdowns) {
            fab.is_random |= failures->between.is_random() || failures->repair.is_random() ||
                             failures->first.value_or(Distribution{}).is_random();
        }
        for (const Maintenance& stop : machine.maintenance) fab.is_random |= stop.duration.is_random();
    }
}

void add_transport(FabTables& fab) {
    const Transport& transport = fab.scenario.transport;
    fab.has_transport = !transport.times.empty() || transport.default_time != Distribution{};
    fab.is_random |= transport.default_time.is_random();
    std::unordered_map<std::string_view, LocationId> locations;
    const auto location_of = [&](std::string_view name) {
        return locations.try_emplace(name, id_at<LocationId>(locations.size())).first->second;
    };
    for (const Transport::Leg& leg : transport.times) {
        const LocationId from = location_of(leg.from);
        const LocationId to = location_of(leg.to);
        fab.legs_to.resize(locations.size());
        fab.legs_to[to].emplace_back(from, &leg.time);
        fab.is_random |= leg.time.is_random();
    }
    for (MachineRow& row : fab.machines) {
        const auto named = locations.find(row.written->location.empty() ? row.written->name : row.written->location);
        if (named != locations.end()) row.location = named->second;
    }
}

/// Compiles the routes that the jobs and the streams use.
class OriginCompiler {
public:
    explicit OriginCompiler(FabTables& fab) : fab_(fab), work_(fab) {
        for (const Route& route : fab.scenario.routes) named_routes_.emplace(route.name, &route);
    }

    void run() {
        for (const Release& stream : fab_.scenario.releases) add_stream(stream);
        for (const Job& job : fab_.scenario.jobs) add_job(job);
        work_.finish();
    }

private:
    using Recipes = WorkCompiler::Recipes;

    static Recipes recipes_of(const std::vector<JobRecipe>& written) {
        Recipes recipes;
        for (const JobRecipe& recipe : written) recipes.emplace(recipe.step, recipe.recipe);
        return recipes;
    }

    void add_stream(const Release& stream) {
        RouteRow& route = named_route(stream.route, recipes_of(stream.recipes), stream.wafers);
        const auto lots = static_cast<std::uint64_t>(stream.lots);
        const std::uint64_t releases = stream.count ? static_cast<std::uint64_t>(*stream.count) : kEndless;
        route.released_count = std::min(route.released_count + std::min(releases, kEndless / lots) * lots, kEndless);
        fab_.streams.push_back({&route, route.steps.data(), product_of(stream.product, stream.route)});
        fab_.is_random |= stream.every.is_random() || stream.first.is_random();
    }

    void add_job(const Job& job) {
        RouteRow& route = job.route.empty() ? add_route(job.id, job.steps, recipes_of(job.recipes), job.wafers)
                                            : named_route(job.route, recipes_of(job.recipes), job.wafers);
        ++route.job_count;
        const StepRow* first = route.steps.data();
        while (!job.at_step.empty() && first->written->label() != job.at_step) ++first;
        fab_.jobs.push_back({&route, first, product_of(job.product, job.route)});
    }

    std::uint32_t product_of(std::string_view product, std::string_view route) {
        if (product.empty()) product = route.empty() ? "other" : route;
        const auto [known, is_new] = products_.try_emplace(product, fab_.products.size());
        if (is_new) fab_.products.emplace_back(product);
        return known->second;
    }

    RouteRow& named_route(std::string_view name, Recipes recipes, int wafers) {
        const auto [known, is_new] = routes_.try_emplace({name, wafers, std::move(recipes)});
        if (is_new)
            known->second = &add_route(name, named_routes_.at(name)->steps, std::get<Recipes>(known->first), wafers);
        return *known->second;
    }

    RouteRow& add_route(std::string_view name, const std::vector<Step>& steps, const Recipes& recipes, int wafers) {
        RouteRow& route = fab_.routes.emplace_back();
        std::size_t alternative_count = 0;
        for (const Step& step : steps) alternative_count += step.alternatives.size();
        // Nothing may move once it is pointed at.
        route.alternatives.reserve(alternative_count);
        route.steps.reserve(steps.size());
        for (const Step& step : steps) add_step(route, step, recipes, wafers);
        link_steps(route, fab_.has_transport);
        number_timers(name, steps, route);
        return route;
    }

    void add_step(RouteRow& route, const Step& written, const Recipes& recipes, int wafers) {
        StepRow& step = route.steps.emplace_back();
        step.written = &written;
        step.wafers = static_cast<std::uint32_t>(wafers);
        step.sample = written.sample;
        step.work = work_.work_of(written, 0, recipes, wafers);
        const std::size_t first = route.alternatives.size();
        for (std::size_t option = 1; option < written.alternatives.size(); ++option) {
            route.alternatives.push_back(work_.work_of(written, option, recipes, wafers));
        }
        step.alternatives = std::span(route.alternatives).subspan(first);
        step.is_plain = step.alternatives.empty();
        route.most_alternatives =
            std::max(route.most_alternatives, static_cast<std::uint32_t>(step.alternatives.size()));
        step.each_work([&](Work& work) {
            work.step = &step;
            fab_.is_random |= work.timing.draw.is_random();
        });
        fab_.is_random |= (step.sample > 0 && step.sample < 1) || (written.rework && written.rework->chance > 0);
    }

    void number_timers(std::string_view name, const std::vector<Step>& steps, RouteRow& route) {
        if (route.timers.empty()) return;
        const auto [first, is_new] = first_timers_.try_emplace(&steps, fab_.written_timers.size());
        for (TimerRow& timer : route.timers) {
            timer.written = first->second + timer.slot;
            if (is_new) fab_.written_timers.push_back({name, &timer});
        }
    }

    FabTables& fab_;
    WorkCompiler work_;
    std::unordered_map<std::string_view, const Route*> named_routes_;
    std::unordered_map<std::string_view, std::uint32_t> products_;
    std::unordered_map<const std::vector<Step>*, std::uint32_t> first_timers_;
    std::map<std::tuple<std::string_view, int, Recipes>, RouteRow*> routes_;
};

/// Marks each route's first visit to a machine, and its last to a lane.
void mark_visits(FabTables& fab) {
    Table<MachineId, const RouteRow*> machine_seen_in(fab.machines.size());
    Table<LaneId, const RouteRow*> lane_seen_in(fab.lanes.size());
    for (RouteRow& route : fab.routes) {
        for (StepRow& step : route.steps) {
            step.each_work([&](Work& work) {
                work.first_visit = std::exchange(machine_seen_in[work.machine], &route) != &route;
                if (work.first_visit && fab.machines[work.machine].keeps_line) route.line_visits.push_back(&work);
            });
        }
        for (auto step = route.steps.rbegin(); step != route.steps.rend(); ++step) {
            step->each_work([&](Work& work) {
                if (std::exchange(lane_seen_in[work.lane], &route) == &route) return;
                std::uint64_t& count = fab.lanes[work.lane].job_count;
                count = std::min(count + route.job_count + route.released_count, kEndless);
                const MachineRow& machine = fab.machines[work.machine];
                work.awaited = !machine.is_plain && !machine.keeps_line;
                step->is_plain &= !work.awaited;
                if (work.awaited && fab.scenario.wip_cap) route.awaited_visits.push_back(&work);
            });
        }
    }
}

void measure_lanes(FabTables& fab) {
    for (const RouteRow& route : fab.routes) {
        for (const StepRow& step : route.steps) {
            step.each_work([&](const Work& work) {
                LaneRow& lane = fab.lanes[work.lane];
                lane.least_size = std::min(lane.least_size, work.size);
                lane.most_size = std::max(lane.most_size, work.size);
                lane.most_min = std::max(lane.most_min, work.batch_min);
            });
        }
    }
    for (const OriginRow& stream : fab.streams) {
        for (const Work* work : stream.route->awaited_visits) {
            LaneRow& lane = fab.lanes[work->lane];
            lane.outgrows_cap = fab.scenario.wip_cap.value_or(0) * lane.least_size < lane.most_min;
        }
    }
}

}  // namespace

FabTables::FabTables(Scenario valid) : scenario(std::move(valid)) {
    add_machines(*this);
    add_transport(*this);
    OriginCompiler(*this).run();
    mark_visits(*this);
    if (scenario.wip_cap) measure_lanes(*this);
    // Whichever machine a lot gets for a step, it must use up the same random numbers.
    for (MachineRow& machine : machines) machine.is_eventful |= is_random;
}

std::size_t FabTables::jobs_within_timers() const {
    return static_cast<std::size_t>(std::ranges::count_if(jobs, [](const OriginRow& job) {
        return std::ranges::any_of(job.first_step->open_timers, [&](auto& timer) { return job.begins_within(timer); });
    }));
}

}  // namespace lotflow
