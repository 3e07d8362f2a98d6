// What the headers of release 0.1.0 declare: each field in its order, each enumerator and each call. It only compiles.
#include <type_traits>

#include "lotflow/engine/calendar.hpp"
#include "lotflow/engine/distribution.hpp"
#include "lotflow/engine/estimate.hpp"
#include "lotflow/engine/moments.hpp"
#include "lotflow/engine/random.hpp"
#include "lotflow/engine/time.hpp"
#include "lotflow/model/fab/fab.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/model/readers/scenario_writer.hpp"
#include "lotflow/model/rules/batch_policy.hpp"
#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/model/rules/rule.hpp"
#include "lotflow/model/rules/shop_view.hpp"
#include "lotflow/model/scenario/date.hpp"
#include "lotflow/model/scenario/input_error.hpp"
#include "lotflow/model/scenario/objective.hpp"
#include "lotflow/model/scenario/scenario.hpp"
#include "lotflow/model/scenario/source.hpp"
#include "lotflow/model/simulation/outcome.hpp"
#include "lotflow/model/simulation/plan.hpp"
#include "lotflow/model/simulation/simulator.hpp"
#include "lotflow/model/simulation/statistics.hpp"
#include "lotflow/model/simulation/trace.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

using namespace lotflow;

template <class Type>
Type any();

template <class... Enumerators>
constexpr bool counts_up(Enumerators... values) {
    int next = 0;
    return ((static_cast<int>(values) == next++) && ...);
}

static_assert(std::is_same_v<Time, std::chrono::duration<std::int64_t, std::micro>>);
static_assert(sizeof(kNever) > 0);
static_assert(sizeof(kMaxTime) > 0);
static_assert(counts_up(TimeUnit::seconds, TimeUnit::minutes, TimeUnit::hours, TimeUnit::days));
static_assert(std::is_same_v<decltype(length_of(any<TimeUnit>())), Time>);
static_assert(std::is_same_v<decltype(symbol_of(any<TimeUnit>())), const char *>);
static_assert(std::is_same_v<decltype(in_microseconds(any<Time>())), double>);
static_assert(std::is_same_v<decltype(in_units(any<Time>(), any<TimeUnit>())), double>);
static_assert(std::is_same_v<decltype(nearest_time(any<double>())), Time>);
EventTicket copy_of(const EventTicket& from) { return {.time = from.time, .serial = from.serial}; }
static_assert(std::is_same_v<decltype(EventTicket::time), Time>);
static_assert(std::is_same_v<decltype(EventTicket::serial), std::uint64_t>);
static_assert(std::is_same_v<RandomStream::result_type, std::uint64_t>);
static_assert(std::is_constructible_v<RandomStream>);
static_assert(std::is_constructible_v<RandomStream, std::uint64_t>);
static_assert(std::is_constructible_v<RandomStream, std::uint64_t, std::initializer_list<std::uint64_t>>);
static_assert(std::is_same_v<decltype(any<const RandomStream&>().branch(any<std::uint64_t>())), RandomStream>);
static_assert(std::is_same_v<decltype(any<RandomStream&>().operator()()), RandomStream::result_type>);
static_assert(std::is_same_v<decltype(any<RandomStream&>().uniform()), double>);
static_assert(std::is_same_v<decltype(any<RandomStream&>().below(any<std::uint64_t>())), std::uint64_t>);
static_assert(std::is_same_v<decltype(any<RandomStream&>().chance(any<double>())), bool>);
static_assert(std::is_same_v<decltype(any<const RandomStream&>().state()), std::uint64_t>);
static_assert(std::is_same_v<decltype(RandomStream::from_state(any<std::uint64_t>())), RandomStream>);
static_assert(std::is_same_v<decltype(RandomStream::min()), RandomStream::result_type>);
static_assert(std::is_same_v<decltype(RandomStream::max()), RandomStream::result_type>);
static_assert(counts_up(Distribution::Kind::constant, Distribution::Kind::exponential, Distribution::Kind::uniform, Distribution::Kind::triangular, Distribution::Kind::normal, Distribution::Kind::lognormal, Distribution::Kind::gamma));
static_assert(std::is_constructible_v<Distribution>);
static_assert(std::is_same_v<decltype(Distribution::exponential(any<Time>())), Distribution>);
static_assert(std::is_same_v<decltype(Distribution::uniform(any<Time>(), any<Time>())), Distribution>);
static_assert(std::is_same_v<decltype(Distribution::triangular(any<Time>(), any<Time>(), any<Time>())), Distribution>);
static_assert(std::is_same_v<decltype(Distribution::normal(any<Time>(), any<Time>())), Distribution>);
static_assert(std::is_same_v<decltype(Distribution::lognormal(any<Time>(), any<Time>())), Distribution>);
static_assert(std::is_same_v<decltype(Distribution::gamma(any<Time>(), any<Time>())), Distribution>);
static_assert(std::is_same_v<decltype(any<const Distribution&>().kind()), Distribution::Kind>);
static_assert(std::is_same_v<decltype(any<const Distribution&>().parameters()), std::span<const Time>>);
static_assert(std::is_same_v<decltype(any<const Distribution&>().is_random()), bool>);
static_assert(std::is_same_v<decltype(any<const Distribution&>().mean()), Time>);
static_assert(std::is_same_v<decltype(any<const Distribution&>().draw(any<RandomStream &>())), Time>);
Estimate copy_of(const Estimate& from) { return {.mean = from.mean, .sd = from.sd, .ci95 = from.ci95, .count = from.count}; }
static_assert(std::is_same_v<decltype(Estimate::mean), double>);
static_assert(std::is_same_v<decltype(Estimate::sd), double>);
static_assert(std::is_same_v<decltype(Estimate::ci95), double>);
static_assert(std::is_same_v<decltype(Estimate::count), std::size_t>);
static_assert(std::is_same_v<decltype(estimate_of(any<std::span<const double>>())), Estimate>);
static_assert(std::is_same_v<decltype(any<Moments&>().add(any<Time>())), void>);
static_assert(std::is_same_v<decltype(any<const Moments&>().count()), std::uint64_t>);
static_assert(std::is_same_v<decltype(any<const Moments&>().mean(any<TimeUnit>())), double>);
static_assert(std::is_same_v<decltype(any<const Moments&>().variance(any<TimeUnit>())), double>);
Position copy_of(const Position& from) { return {.file = from.file, .line = from.line, .column = from.column}; }
static_assert(std::is_same_v<decltype(Position::file), std::shared_ptr<const std::string>>);
static_assert(std::is_same_v<decltype(Position::line), std::uint32_t>);
static_assert(std::is_same_v<decltype(Position::column), std::uint32_t>);
Source::Key copy_of(const Source::Key& from) { return {.name = from.name, .position = from.position}; }
static_assert(std::is_same_v<decltype(Source::Key::name), std::string_view>);
static_assert(std::is_same_v<decltype(Source::Key::position), Position>);
static_assert(std::is_same_v<decltype(any<const Source&>().of(any<std::string_view>())), const Position &>);
Source copy_of(const Source& from) { return {.position = from.position, .keys = from.keys}; }
static_assert(std::is_same_v<decltype(Source::position), Position>);
static_assert(std::is_same_v<decltype(Source::keys), std::vector<Source::Key>>);
static_assert(std::is_same_v<decltype(any<const Diagnostic&>().text()), std::string>);
Diagnostic copy_of(const Diagnostic& from) { return {.position = from.position, .message = from.message}; }
static_assert(std::is_same_v<decltype(Diagnostic::position), Position>);
static_assert(std::is_same_v<decltype(Diagnostic::message), std::string>);
static_assert(std::is_constructible_v<InputError, std::vector<Diagnostic>>);
static_assert(std::is_constructible_v<InputError, Position, std::string>);
static_assert(std::is_same_v<decltype(any<const InputError&>().problems()), const std::vector<Diagnostic> &>);
static_assert(std::is_same_v<Date, std::chrono::local_time<Time>>);
static_assert(std::is_same_v<decltype(format_date(any<Date>())), std::string>);
static_assert(counts_up(Objective::weighted_tardiness, Objective::cycle_time_variance, Objective::timer_violation, Objective::makespan, Objective::mean_cycle_time, Objective::max_lateness, Objective::tardy_jobs, Objective::recirculations, Objective::scrapped, Objective::setup_time, Objective::standardized_flow_time, Objective::time_per_lot, Objective::timer_violation_share, Objective::mean_wip, Objective::tool_cost));
static_assert(sizeof(kObjectiveNames) > 0);
static_assert(sizeof(kAllObjectives) > 0);
static_assert(std::is_same_v<decltype(name_of(any<Objective>())), std::string_view>);
static_assert(std::is_same_v<decltype(find_objective(any<std::string_view>())), std::optional<Objective>>);
Parameter copy_of(const Parameter& from) { return {.name = from.name, .value = from.value, .position = from.position}; }
static_assert(std::is_same_v<decltype(Parameter::name), std::string>);
static_assert(std::is_same_v<decltype(Parameter::value), double>);
static_assert(std::is_same_v<decltype(Parameter::position), Position>);
Choice copy_of(const Choice& from) { return {.name = from.name, .parameters = from.parameters, .position = from.position}; }
static_assert(std::is_same_v<decltype(Choice::name), std::string>);
static_assert(std::is_same_v<decltype(Choice::parameters), std::vector<Parameter>>);
static_assert(std::is_same_v<decltype(Choice::position), Position>);
Recipe copy_of(const Recipe& from) { return {.name = from.name, .time = from.time, .position = from.position}; }
static_assert(std::is_same_v<decltype(Recipe::name), std::string>);
static_assert(std::is_same_v<decltype(Recipe::time), Distribution>);
static_assert(std::is_same_v<decltype(Recipe::position), Position>);
static_assert(counts_up(BatchUnit::lots, BatchUnit::wafers));
Batching copy_of(const Batching& from) { return {.max = from.max, .min = from.min, .unit = from.unit, .compatible = from.compatible, .policy = from.policy, .max_wait = from.max_wait, .source = from.source}; }
static_assert(std::is_same_v<decltype(Batching::max), int>);
static_assert(std::is_same_v<decltype(Batching::min), int>);
static_assert(std::is_same_v<decltype(Batching::unit), BatchUnit>);
static_assert(std::is_same_v<decltype(Batching::compatible), bool>);
static_assert(std::is_same_v<decltype(Batching::policy), Choice>);
static_assert(std::is_same_v<decltype(Batching::max_wait), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Batching::source), Source>);
SetupTime copy_of(const SetupTime& from) { return {.from = from.from, .to = from.to, .time = from.time, .position = from.position}; }
static_assert(std::is_same_v<decltype(SetupTime::from), std::string>);
static_assert(std::is_same_v<decltype(SetupTime::to), std::string>);
static_assert(std::is_same_v<decltype(SetupTime::time), Time>);
static_assert(std::is_same_v<decltype(SetupTime::position), Position>);
MinRun copy_of(const MinRun& from) { return {.family = from.family, .lots = from.lots, .position = from.position}; }
static_assert(std::is_same_v<decltype(MinRun::family), std::string>);
static_assert(std::is_same_v<decltype(MinRun::lots), int>);
static_assert(std::is_same_v<decltype(MinRun::position), Position>);
static_assert(counts_up(ToolChoice::lowest, ToolChoice::least_setup));
Setups copy_of(const Setups& from) { return {.default_time = from.default_time, .times = from.times, .min_run = from.min_run, .tool_choice = from.tool_choice, .source = from.source}; }
static_assert(std::is_same_v<decltype(Setups::default_time), Time>);
static_assert(std::is_same_v<decltype(Setups::times), std::vector<SetupTime>>);
static_assert(std::is_same_v<decltype(Setups::min_run), std::vector<MinRun>>);
static_assert(std::is_same_v<decltype(Setups::tool_choice), ToolChoice>);
static_assert(std::is_same_v<decltype(Setups::source), Source>);
Breakdowns copy_of(const Breakdowns& from) { return {.between = from.between, .repair = from.repair, .first = from.first, .source = from.source}; }
static_assert(std::is_same_v<decltype(Breakdowns::between), Distribution>);
static_assert(std::is_same_v<decltype(Breakdowns::repair), Distribution>);
static_assert(std::is_same_v<decltype(Breakdowns::first), std::optional<Distribution>>);
static_assert(std::is_same_v<decltype(Breakdowns::source), Source>);
Maintenance copy_of(const Maintenance& from) { return {.name = from.name, .every = from.every, .every_wafers = from.every_wafers, .first = from.first, .first_wafers = from.first_wafers, .duration = from.duration, .source = from.source}; }
static_assert(std::is_same_v<decltype(Maintenance::name), std::string>);
static_assert(std::is_same_v<decltype(Maintenance::every), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Maintenance::every_wafers), std::optional<std::int64_t>>);
static_assert(std::is_same_v<decltype(Maintenance::first), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Maintenance::first_wafers), std::optional<std::int64_t>>);
static_assert(std::is_same_v<decltype(Maintenance::duration), Distribution>);
static_assert(std::is_same_v<decltype(Maintenance::source), Source>);
Shifts::Window copy_of(const Shifts::Window& from) { return {.from = from.from, .to = from.to}; }
static_assert(std::is_same_v<decltype(Shifts::Window::from), Time>);
static_assert(std::is_same_v<decltype(Shifts::Window::to), Time>);
Shifts copy_of(const Shifts& from) { return {.period = from.period, .work = from.work, .pause = from.pause, .source = from.source}; }
static_assert(std::is_same_v<decltype(Shifts::period), Time>);
static_assert(std::is_same_v<decltype(Shifts::work), std::vector<Shifts::Window>>);
static_assert(std::is_same_v<decltype(Shifts::pause), bool>);
static_assert(std::is_same_v<decltype(Shifts::source), Source>);
static_assert(counts_up(ToolOrder::lowest, ToolOrder::longest_idle));
Machine copy_of(const Machine& from) { return {.name = from.name, .count = from.count, .cost = from.cost, .recipes = from.recipes, .batch = from.batch, .dispatch = from.dispatch, .setup = from.setup, .load = from.load, .unload = from.unload, .breakdowns = from.breakdowns, .maintenance = from.maintenance, .shifts = from.shifts, .tool_order = from.tool_order, .area = from.area, .location = from.location, .source = from.source}; }
static_assert(std::is_same_v<decltype(Machine::name), std::string>);
static_assert(std::is_same_v<decltype(Machine::count), int>);
static_assert(std::is_same_v<decltype(Machine::cost), double>);
static_assert(std::is_same_v<decltype(Machine::recipes), std::vector<Recipe>>);
static_assert(std::is_same_v<decltype(Machine::batch), Batching>);
static_assert(std::is_same_v<decltype(Machine::dispatch), std::vector<Choice>>);
static_assert(std::is_same_v<decltype(Machine::setup), std::optional<Setups>>);
static_assert(std::is_same_v<decltype(Machine::load), Time>);
static_assert(std::is_same_v<decltype(Machine::unload), Time>);
static_assert(std::is_same_v<decltype(Machine::breakdowns), std::optional<Breakdowns>>);
static_assert(std::is_same_v<decltype(Machine::maintenance), std::vector<Maintenance>>);
static_assert(std::is_same_v<decltype(Machine::shifts), std::optional<Shifts>>);
static_assert(std::is_same_v<decltype(Machine::tool_order), ToolOrder>);
static_assert(std::is_same_v<decltype(Machine::area), std::string>);
static_assert(std::is_same_v<decltype(Machine::location), std::string>);
static_assert(std::is_same_v<decltype(Machine::source), Source>);
static_assert(counts_up(ClockStart::batch_end, ClockStart::own_time));
static_assert(counts_up(OnExpiry::recirculate, OnExpiry::record, OnExpiry::scrap));
Timer copy_of(const Timer& from) { return {.limit = from.limit, .from = from.from, .starts = from.starts, .on_expiry = from.on_expiry, .max_repeats = from.max_repeats, .source = from.source}; }
static_assert(std::is_same_v<decltype(Timer::limit), Time>);
static_assert(std::is_same_v<decltype(Timer::from), std::string>);
static_assert(std::is_same_v<decltype(Timer::starts), ClockStart>);
static_assert(std::is_same_v<decltype(Timer::on_expiry), OnExpiry>);
static_assert(std::is_same_v<decltype(Timer::max_repeats), int>);
static_assert(std::is_same_v<decltype(Timer::source), Source>);
Alternative copy_of(const Alternative& from) { return {.machine = from.machine, .time = from.time, .recipe = from.recipe, .family = from.family, .source = from.source}; }
static_assert(std::is_same_v<decltype(Alternative::machine), std::string>);
static_assert(std::is_same_v<decltype(Alternative::time), std::optional<Distribution>>);
static_assert(std::is_same_v<decltype(Alternative::recipe), std::string>);
static_assert(std::is_same_v<decltype(Alternative::family), std::string>);
static_assert(std::is_same_v<decltype(Alternative::source), Source>);
static_assert(counts_up(TimePer::lot, TimePer::wafer, TimePer::batch));
StepBatch copy_of(const StepBatch& from) { return {.min = from.min, .max = from.max, .source = from.source}; }
static_assert(std::is_same_v<decltype(StepBatch::min), std::optional<int>>);
static_assert(std::is_same_v<decltype(StepBatch::max), std::optional<int>>);
static_assert(std::is_same_v<decltype(StepBatch::source), Source>);
Rework copy_of(const Rework& from) { return {.to = from.to, .chance = from.chance, .source = from.source}; }
static_assert(std::is_same_v<decltype(Rework::to), std::string>);
static_assert(std::is_same_v<decltype(Rework::chance), double>);
static_assert(std::is_same_v<decltype(Rework::source), Source>);
static_assert(std::is_same_v<decltype(any<const Step&>().label()), const std::string &>);
Step copy_of(const Step& from) { return {.name = from.name, .machine = from.machine, .time = from.time, .recipe = from.recipe, .family = from.family, .timers = from.timers, .alternatives = from.alternatives, .per = from.per, .wafer_interval = from.wafer_interval, .lot_interval = from.lot_interval, .batch = from.batch, .setup_time = from.setup_time, .any_setup = from.any_setup, .sample = from.sample, .rework = from.rework, .same_tool_as = from.same_tool_as, .source = from.source}; }
static_assert(std::is_same_v<decltype(Step::name), std::string>);
static_assert(std::is_same_v<decltype(Step::machine), std::string>);
static_assert(std::is_same_v<decltype(Step::time), std::optional<Distribution>>);
static_assert(std::is_same_v<decltype(Step::recipe), std::string>);
static_assert(std::is_same_v<decltype(Step::family), std::string>);
static_assert(std::is_same_v<decltype(Step::timers), std::vector<Timer>>);
static_assert(std::is_same_v<decltype(Step::alternatives), std::vector<Alternative>>);
static_assert(std::is_same_v<decltype(Step::per), TimePer>);
static_assert(std::is_same_v<decltype(Step::wafer_interval), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Step::lot_interval), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Step::batch), StepBatch>);
static_assert(std::is_same_v<decltype(Step::setup_time), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Step::any_setup), bool>);
static_assert(std::is_same_v<decltype(Step::sample), double>);
static_assert(std::is_same_v<decltype(Step::rework), std::optional<Rework>>);
static_assert(std::is_same_v<decltype(Step::same_tool_as), std::string>);
static_assert(std::is_same_v<decltype(Step::source), Source>);
Route copy_of(const Route& from) { return {.name = from.name, .steps = from.steps, .source = from.source}; }
static_assert(std::is_same_v<decltype(Route::name), std::string>);
static_assert(std::is_same_v<decltype(Route::steps), std::vector<Step>>);
static_assert(std::is_same_v<decltype(Route::source), Source>);
JobRecipe copy_of(const JobRecipe& from) { return {.step = from.step, .recipe = from.recipe, .position = from.position}; }
static_assert(std::is_same_v<decltype(JobRecipe::step), std::string>);
static_assert(std::is_same_v<decltype(JobRecipe::recipe), std::string>);
static_assert(std::is_same_v<decltype(JobRecipe::position), Position>);
static_assert(sizeof(kDefaultWafers) > 0);
Job copy_of(const Job& from) { return {.id = from.id, .route = from.route, .steps = from.steps, .recipes = from.recipes, .ready = from.ready, .due = from.due, .weight = from.weight, .priority = from.priority, .wafers = from.wafers, .product = from.product, .at_step = from.at_step, .source = from.source}; }
static_assert(std::is_same_v<decltype(Job::id), std::string>);
static_assert(std::is_same_v<decltype(Job::route), std::string>);
static_assert(std::is_same_v<decltype(Job::steps), std::vector<Step>>);
static_assert(std::is_same_v<decltype(Job::recipes), std::vector<JobRecipe>>);
static_assert(std::is_same_v<decltype(Job::ready), Time>);
static_assert(std::is_same_v<decltype(Job::due), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Job::weight), double>);
static_assert(std::is_same_v<decltype(Job::priority), int>);
static_assert(std::is_same_v<decltype(Job::wafers), int>);
static_assert(std::is_same_v<decltype(Job::product), std::string>);
static_assert(std::is_same_v<decltype(Job::at_step), std::string>);
static_assert(std::is_same_v<decltype(Job::source), Source>);
Release copy_of(const Release& from) { return {.product = from.product, .route = from.route, .recipes = from.recipes, .every = from.every, .first = from.first, .lots = from.lots, .count = from.count, .due_after = from.due_after, .weight = from.weight, .priority = from.priority, .wafers = from.wafers, .source = from.source}; }
static_assert(std::is_same_v<decltype(Release::product), std::string>);
static_assert(std::is_same_v<decltype(Release::route), std::string>);
static_assert(std::is_same_v<decltype(Release::recipes), std::vector<JobRecipe>>);
static_assert(std::is_same_v<decltype(Release::every), Distribution>);
static_assert(std::is_same_v<decltype(Release::first), Distribution>);
static_assert(std::is_same_v<decltype(Release::lots), int>);
static_assert(std::is_same_v<decltype(Release::count), std::optional<std::int64_t>>);
static_assert(std::is_same_v<decltype(Release::due_after), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Release::weight), double>);
static_assert(std::is_same_v<decltype(Release::priority), int>);
static_assert(std::is_same_v<decltype(Release::wafers), int>);
static_assert(std::is_same_v<decltype(Release::source), Source>);
Transport::Leg copy_of(const Transport::Leg& from) { return {.from = from.from, .to = from.to, .time = from.time, .position = from.position}; }
static_assert(std::is_same_v<decltype(Transport::Leg::from), std::string>);
static_assert(std::is_same_v<decltype(Transport::Leg::to), std::string>);
static_assert(std::is_same_v<decltype(Transport::Leg::time), Distribution>);
static_assert(std::is_same_v<decltype(Transport::Leg::position), Position>);
Transport copy_of(const Transport& from) { return {.default_time = from.default_time, .times = from.times, .source = from.source}; }
static_assert(std::is_same_v<decltype(Transport::default_time), Distribution>);
static_assert(std::is_same_v<decltype(Transport::times), std::vector<Transport::Leg>>);
static_assert(std::is_same_v<decltype(Transport::source), Source>);
SimulationSettings copy_of(const SimulationSettings& from) { return {.until = from.until, .warmup = from.warmup, .replications = from.replications, .source = from.source}; }
static_assert(std::is_same_v<decltype(SimulationSettings::until), std::optional<Time>>);
static_assert(std::is_same_v<decltype(SimulationSettings::warmup), Time>);
static_assert(std::is_same_v<decltype(SimulationSettings::replications), int>);
static_assert(std::is_same_v<decltype(SimulationSettings::source), Source>);
static_assert(counts_up(ScheduleKeys::sequence, ScheduleKeys::operations, ScheduleKeys::none));
Decision copy_of(const Decision& from) { return {.path = from.path, .values = from.values, .range = from.range, .position = from.position}; }
static_assert(std::is_same_v<decltype(Decision::path), std::string>);
static_assert(std::is_same_v<decltype(Decision::values), std::vector<std::string>>);
static_assert(std::is_same_v<decltype(Decision::range), std::string>);
static_assert(std::is_same_v<decltype(Decision::position), Position>);
Constraint copy_of(const Constraint& from) { return {.objective = from.objective, .at_most = from.at_most, .at_least = from.at_least, .source = from.source}; }
static_assert(std::is_same_v<decltype(Constraint::objective), Objective>);
static_assert(std::is_same_v<decltype(Constraint::at_most), std::optional<double>>);
static_assert(std::is_same_v<decltype(Constraint::at_least), std::optional<double>>);
static_assert(std::is_same_v<decltype(Constraint::source), Source>);
OptimizerSettings copy_of(const OptimizerSettings& from) { return {.algorithm = from.algorithm, .population = from.population, .evaluations = from.evaluations, .keys = from.keys, .decisions = from.decisions, .constraints = from.constraints, .fresh_replications = from.fresh_replications, .source = from.source}; }
static_assert(std::is_same_v<decltype(OptimizerSettings::algorithm), std::string>);
static_assert(std::is_same_v<decltype(OptimizerSettings::population), std::int64_t>);
static_assert(std::is_same_v<decltype(OptimizerSettings::evaluations), std::int64_t>);
static_assert(std::is_same_v<decltype(OptimizerSettings::keys), std::optional<ScheduleKeys>>);
static_assert(std::is_same_v<decltype(OptimizerSettings::decisions), std::vector<Decision>>);
static_assert(std::is_same_v<decltype(OptimizerSettings::constraints), std::vector<Constraint>>);
static_assert(std::is_same_v<decltype(OptimizerSettings::fresh_replications), std::optional<int>>);
static_assert(std::is_same_v<decltype(OptimizerSettings::source), Source>);
Scenario copy_of(const Scenario& from) { return {.name = from.name, .time_unit = from.time_unit, .start = from.start, .machines = from.machines, .routes = from.routes, .jobs = from.jobs, .releases = from.releases, .wip_cap = from.wip_cap, .transport = from.transport, .simulation = from.simulation, .objectives = from.objectives, .optimizer = from.optimizer, .source = from.source}; }
static_assert(std::is_same_v<decltype(Scenario::name), std::string>);
static_assert(std::is_same_v<decltype(Scenario::time_unit), TimeUnit>);
static_assert(std::is_same_v<decltype(Scenario::start), std::optional<Date>>);
static_assert(std::is_same_v<decltype(Scenario::machines), std::vector<Machine>>);
static_assert(std::is_same_v<decltype(Scenario::routes), std::vector<Route>>);
static_assert(std::is_same_v<decltype(Scenario::jobs), std::vector<Job>>);
static_assert(std::is_same_v<decltype(Scenario::releases), std::vector<Release>>);
static_assert(std::is_same_v<decltype(Scenario::wip_cap), std::optional<std::int64_t>>);
static_assert(std::is_same_v<decltype(Scenario::transport), Transport>);
static_assert(std::is_same_v<decltype(Scenario::simulation), SimulationSettings>);
static_assert(std::is_same_v<decltype(Scenario::objectives), std::vector<Objective>>);
static_assert(std::is_same_v<decltype(Scenario::optimizer), OptimizerSettings>);
static_assert(std::is_same_v<decltype(Scenario::source), Source>);
static_assert(std::is_constructible_v<Fab, Scenario>);
static_assert(std::is_same_v<decltype(any<const Fab&>().scenario()), const Scenario &>);
static_assert(std::is_same_v<decltype(any<const Fab&>().follows_sequence()), bool>);
static_assert(std::is_same_v<decltype(any<const Fab&>().is_random()), bool>);
static_assert(std::is_same_v<decltype(any<const Fab&>().is_endless()), bool>);
Setting copy_of(const Setting& from) { return {.path = from.path, .value = from.value}; }
static_assert(std::is_same_v<decltype(Setting::path), std::string>);
static_assert(std::is_same_v<decltype(Setting::value), std::string>);
static_assert(std::is_same_v<decltype(ScenarioFile::open(any<const std::filesystem::path &>())), ScenarioFile>);
static_assert(std::is_same_v<decltype(ScenarioFile::from_text(any<std::string_view>())), ScenarioFile>);
static_assert(std::is_same_v<decltype(ScenarioFile::from_text(any<std::string_view>(), any<const std::filesystem::path &>())), ScenarioFile>);
static_assert(std::is_same_v<decltype(any<const ScenarioFile&>().read()), Scenario>);
static_assert(std::is_same_v<decltype(any<const ScenarioFile&>().read(any<std::span<const Setting>>(), any<std::vector<Diagnostic> *>())), Scenario>);
static_assert(std::is_same_v<decltype(to_yaml(any<const Scenario &>())), std::string>);
WaitingJob copy_of(const WaitingJob& from) { return {.arrival = from.arrival, .due = from.due, .time = from.time, .remaining_work = from.remaining_work, .weight = from.weight, .priority = from.priority, .rank = from.rank}; }
static_assert(std::is_same_v<decltype(WaitingJob::arrival), Time>);
static_assert(std::is_same_v<decltype(WaitingJob::due), Time>);
static_assert(std::is_same_v<decltype(WaitingJob::time), Time>);
static_assert(std::is_same_v<decltype(WaitingJob::remaining_work), Time>);
static_assert(std::is_same_v<decltype(WaitingJob::weight), double>);
static_assert(std::is_same_v<decltype(WaitingJob::priority), int>);
static_assert(std::is_same_v<decltype(WaitingJob::rank), std::uint32_t>);
Arrival copy_of(const Arrival& from) { return {.at = from.at, .time = from.time, .weight = from.weight}; }
static_assert(std::is_same_v<decltype(Arrival::at), Time>);
static_assert(std::is_same_v<decltype(Arrival::time), Time>);
static_assert(std::is_same_v<decltype(Arrival::weight), double>);
NextStep copy_of(const NextStep& from) { return {.machine = from.machine, .tools = from.tools, .family = from.family, .batch_size = from.batch_size, .transport = from.transport, .time = from.time, .setup = from.setup, .timer_limit = from.timer_limit, .timer_from_own_time = from.timer_from_own_time, .jobs_waiting = from.jobs_waiting, .work_waiting = from.work_waiting, .first_free = from.first_free, .runs_dry = from.runs_dry}; }
static_assert(std::is_same_v<decltype(NextStep::machine), std::uint32_t>);
static_assert(std::is_same_v<decltype(NextStep::tools), std::uint32_t>);
static_assert(std::is_same_v<decltype(NextStep::family), std::uint32_t>);
static_assert(std::is_same_v<decltype(NextStep::batch_size), std::uint32_t>);
static_assert(std::is_same_v<decltype(NextStep::transport), Time>);
static_assert(std::is_same_v<decltype(NextStep::time), Time>);
static_assert(std::is_same_v<decltype(NextStep::setup), Time>);
static_assert(std::is_same_v<decltype(NextStep::timer_limit), Time>);
static_assert(std::is_same_v<decltype(NextStep::timer_from_own_time), bool>);
static_assert(std::is_same_v<decltype(NextStep::jobs_waiting), std::uint32_t>);
static_assert(std::is_same_v<decltype(NextStep::work_waiting), Time>);
static_assert(std::is_same_v<decltype(NextStep::first_free), Time>);
static_assert(std::is_same_v<decltype(NextStep::runs_dry), Time>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().now()), Time>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().setup(any<const WaitingJob &>())), Time>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().mean_time()), Time>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().mean_setup()), Time>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().timer_slack(any<const WaitingJob &>())), Time>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().next_step(any<const WaitingJob &>())), std::optional<NextStep>>);
static_assert(std::is_same_v<decltype(any<const ShopView&>().arrivals_before(any<Time>())), std::span<const Arrival>>);
ParameterType copy_of(const ParameterType& from) { return {.name = from.name, .default_value = from.default_value}; }
static_assert(std::is_same_v<decltype(ParameterType::name), std::string>);
static_assert(std::is_same_v<decltype(ParameterType::default_value), double>);
static_assert(std::is_same_v<Parameters, std::map<std::string, double, std::less<>>>);
static_assert(std::is_same_v<Score, std::function<double (const WaitingJob &, const ShopView &)>>);
static_assert(counts_up(ScoreDepends::on_job, ScoreDepends::on_setup, ScoreDepends::on_shop));
Urgency copy_of(const Urgency& from) { return {.size = from.size, .lead = from.lead}; }
static_assert(std::is_same_v<decltype(Urgency::size), double>);
static_assert(std::is_same_v<decltype(Urgency::lead), Time>);
RuleType copy_of(const RuleType& from) { return {.name = from.name, .summary = from.summary, .parameters = from.parameters, .depends = from.depends, .looks_ahead = from.looks_ahead, .make = from.make, .urgency = from.urgency}; }
static_assert(std::is_same_v<decltype(RuleType::name), std::string>);
static_assert(std::is_same_v<decltype(RuleType::summary), std::string>);
static_assert(std::is_same_v<decltype(RuleType::parameters), std::vector<ParameterType>>);
static_assert(std::is_same_v<decltype(RuleType::depends), ScoreDepends>);
static_assert(std::is_same_v<decltype(RuleType::looks_ahead), bool>);
static_assert(std::is_same_v<decltype(RuleType::make), std::function<Score (const Parameters &)>>);
static_assert(std::is_same_v<decltype(RuleType::urgency), Urgency (*)(const WaitingJob &)>);
BatchOffer copy_of(const BatchOffer& from) { return {.jobs = from.jobs, .time = from.time, .is_full = from.is_full, .joiners = from.joiners, .others_waiting = from.others_waiting, .others_weight = from.others_weight}; }
static_assert(std::is_same_v<decltype(BatchOffer::jobs), std::span<const WaitingJob>>);
static_assert(std::is_same_v<decltype(BatchOffer::time), Time>);
static_assert(std::is_same_v<decltype(BatchOffer::is_full), bool>);
static_assert(std::is_same_v<decltype(BatchOffer::joiners), std::span<const Arrival>>);
static_assert(std::is_same_v<decltype(BatchOffer::others_waiting), std::size_t>);
static_assert(std::is_same_v<decltype(BatchOffer::others_weight), double>);
BatchDecision copy_of(const BatchDecision& from) { return {.start_at = from.start_at, .is_final = from.is_final, .keep = from.keep, .cost = from.cost}; }
static_assert(std::is_same_v<decltype(BatchDecision::start_at), Time>);
static_assert(std::is_same_v<decltype(BatchDecision::is_final), bool>);
static_assert(std::is_same_v<decltype(BatchDecision::keep), std::size_t>);
static_assert(std::is_same_v<decltype(BatchDecision::cost), double>);
static_assert(std::is_same_v<BatchDecider, std::function<BatchDecision (const BatchOffer &, const ShopView &)>>);
BatchPolicyType copy_of(const BatchPolicyType& from) { return {.name = from.name, .summary = from.summary, .parameters = from.parameters, .waits_until_full = from.waits_until_full, .compares_families = from.compares_families, .may_hold_full = from.may_hold_full, .make = from.make}; }
static_assert(std::is_same_v<decltype(BatchPolicyType::name), std::string>);
static_assert(std::is_same_v<decltype(BatchPolicyType::summary), std::string>);
static_assert(std::is_same_v<decltype(BatchPolicyType::parameters), std::vector<ParameterType>>);
static_assert(std::is_same_v<decltype(BatchPolicyType::waits_until_full), bool>);
static_assert(std::is_same_v<decltype(BatchPolicyType::compares_families), bool>);
static_assert(std::is_same_v<decltype(BatchPolicyType::may_hold_full), bool>);
static_assert(std::is_same_v<decltype(BatchPolicyType::make), std::function<BatchDecider (const Parameters &)>>);
static_assert(std::is_same_v<decltype(register_rule(any<RuleType>())), void>);
static_assert(std::is_same_v<decltype(register_batch_policy(any<BatchPolicyType>())), void>);
static_assert(std::is_same_v<decltype(rule_names()), std::vector<std::string>>);
static_assert(std::is_same_v<decltype(batch_policy_names()), std::vector<std::string>>);
static_assert(std::is_same_v<decltype(rule_type(any<std::string_view>())), const RuleType &>);
static_assert(std::is_same_v<decltype(batch_policy_type(any<std::string_view>())), const BatchPolicyType &>);
static_assert(std::is_same_v<decltype(any<const Outcome&>().operator[](any<Objective>())), double>);
static_assert(std::is_same_v<decltype(any<const Outcome&>().completed()), std::uint64_t>);
Outcome copy_of(const Outcome& from) { return {.unit = from.unit, .span = from.span, .unfinished = from.unfinished, .operation_count = from.operation_count}; }
static_assert(std::is_same_v<decltype(Outcome::unit), TimeUnit>);
static_assert(std::is_same_v<decltype(Outcome::span), Time>);
static_assert(std::is_same_v<decltype(Outcome::unfinished), std::uint64_t>);
static_assert(std::is_same_v<decltype(Outcome::operation_count), std::uint64_t>);
PlannedOperation copy_of(const PlannedOperation& from) { return {.job = from.job, .step = from.step}; }
static_assert(std::is_same_v<decltype(PlannedOperation::job), std::uint32_t>);
static_assert(std::is_same_v<decltype(PlannedOperation::step), std::uint32_t>);
static_assert(counts_up(BatchMark::none, BatchMark::ends, BatchMark::waits));
static_assert(sizeof(OperationChoice::kAnyAlternative) > 0);
OperationChoice copy_of(const OperationChoice& from) { return {.alternative = from.alternative, .batch = from.batch}; }
static_assert(std::is_same_v<decltype(OperationChoice::alternative), std::uint16_t>);
static_assert(std::is_same_v<decltype(OperationChoice::batch), BatchMark>);
Plan copy_of(const Plan& from) { return {.sequence = from.sequence, .operations = from.operations, .choices = from.choices}; }
static_assert(std::is_same_v<decltype(Plan::sequence), std::span<const std::uint32_t>>);
static_assert(std::is_same_v<decltype(Plan::operations), std::span<const PlannedOperation>>);
static_assert(std::is_same_v<decltype(Plan::choices), std::span<const OperationChoice>>);
Statistics::Product copy_of(const Statistics::Product& from) { return {.name = from.name, .released = from.released, .completed = from.completed, .scrapped = from.scrapped, .throughput = from.throughput, .mean_wip = from.mean_wip, .mean_cycle_time = from.mean_cycle_time, .median_cycle_time = from.median_cycle_time, .p90_cycle_time = from.p90_cycle_time, .p95_cycle_time = from.p95_cycle_time, .flow_factor = from.flow_factor, .on_time_share = from.on_time_share}; }
static_assert(std::is_same_v<decltype(Statistics::Product::name), std::string>);
static_assert(std::is_same_v<decltype(Statistics::Product::released), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Product::completed), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Product::scrapped), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Product::throughput), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::mean_wip), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::mean_cycle_time), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::median_cycle_time), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::p90_cycle_time), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::p95_cycle_time), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::flow_factor), double>);
static_assert(std::is_same_v<decltype(Statistics::Product::on_time_share), double>);
static_assert(std::is_same_v<decltype(any<const Statistics::Machine&>().availability()), double>);
Statistics::Machine copy_of(const Statistics::Machine& from) { return {.utilization = from.utilization, .setup = from.setup, .down = from.down, .maintenance = from.maintenance, .off_shift = from.off_shift, .idle = from.idle, .mean_queue = from.mean_queue, .longest_queue = from.longest_queue, .operations = from.operations, .mean_wait = from.mean_wait, .mean_batch_size = from.mean_batch_size}; }
static_assert(std::is_same_v<decltype(Statistics::Machine::utilization), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::setup), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::down), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::maintenance), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::off_shift), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::idle), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::mean_queue), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::longest_queue), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Machine::operations), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Machine::mean_wait), double>);
static_assert(std::is_same_v<decltype(Statistics::Machine::mean_batch_size), double>);
Statistics::Timer copy_of(const Statistics::Timer& from) { return {.route = from.route, .from = from.from, .step = from.step, .limit = from.limit, .checks = from.checks, .violations = from.violations, .mean_excess = from.mean_excess, .max_excess = from.max_excess}; }
static_assert(std::is_same_v<decltype(Statistics::Timer::route), std::string>);
static_assert(std::is_same_v<decltype(Statistics::Timer::from), std::string>);
static_assert(std::is_same_v<decltype(Statistics::Timer::step), std::string>);
static_assert(std::is_same_v<decltype(Statistics::Timer::limit), double>);
static_assert(std::is_same_v<decltype(Statistics::Timer::checks), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Timer::violations), std::uint64_t>);
static_assert(std::is_same_v<decltype(Statistics::Timer::mean_excess), double>);
static_assert(std::is_same_v<decltype(Statistics::Timer::max_excess), double>);
Statistics copy_of(const Statistics& from) { return {.span = from.span, .mean_wip = from.mean_wip, .total = from.total, .products = from.products, .machines = from.machines, .timers = from.timers, .wip_over_time = from.wip_over_time}; }
static_assert(std::is_same_v<decltype(Statistics::span), Time>);
static_assert(std::is_same_v<decltype(Statistics::mean_wip), double>);
static_assert(std::is_same_v<decltype(Statistics::total), Statistics::Product>);
static_assert(std::is_same_v<decltype(Statistics::products), std::vector<Statistics::Product>>);
static_assert(std::is_same_v<decltype(Statistics::machines), std::vector<Statistics::Machine>>);
static_assert(std::is_same_v<decltype(Statistics::timers), std::vector<Statistics::Timer>>);
static_assert(std::is_same_v<decltype(Statistics::wip_over_time), std::vector<double>>);
static_assert(counts_up(StopKind::breakdown, StopKind::maintenance, StopKind::off_shift));
Trace::Job copy_of(const Trace::Job& from) { return {.id = from.id, .ready = from.ready, .due = from.due, .weight = from.weight, .completion = from.completion, .scrapped = from.scrapped, .product = from.product, .release = from.release}; }
static_assert(std::is_same_v<decltype(Trace::Job::id), std::string>);
static_assert(std::is_same_v<decltype(Trace::Job::ready), Time>);
static_assert(std::is_same_v<decltype(Trace::Job::due), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Trace::Job::weight), double>);
static_assert(std::is_same_v<decltype(Trace::Job::completion), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Trace::Job::scrapped), std::optional<Time>>);
static_assert(std::is_same_v<decltype(Trace::Job::product), std::string>);
static_assert(std::is_same_v<decltype(Trace::Job::release), std::optional<std::uint32_t>>);
Trace::Operation copy_of(const Trace::Operation& from) { return {.job = from.job, .step = from.step, .step_name = from.step_name, .machine = from.machine, .tool = from.tool, .batch = from.batch, .arrival = from.arrival, .taken = from.taken, .start = from.start, .end = from.end, .tool_freed = from.tool_freed, .timer_violation = from.timer_violation, .latest_start = from.latest_start}; }
static_assert(std::is_same_v<decltype(Trace::Operation::job), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Operation::step), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Operation::step_name), std::string>);
static_assert(std::is_same_v<decltype(Trace::Operation::machine), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Operation::tool), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Operation::batch), std::uint64_t>);
static_assert(std::is_same_v<decltype(Trace::Operation::arrival), Time>);
static_assert(std::is_same_v<decltype(Trace::Operation::taken), Time>);
static_assert(std::is_same_v<decltype(Trace::Operation::start), Time>);
static_assert(std::is_same_v<decltype(Trace::Operation::end), Time>);
static_assert(std::is_same_v<decltype(Trace::Operation::tool_freed), Time>);
static_assert(std::is_same_v<decltype(Trace::Operation::timer_violation), Time>);
static_assert(std::is_same_v<decltype(Trace::Operation::latest_start), Time>);
Trace::Recirculation copy_of(const Trace::Recirculation& from) { return {.job = from.job, .time = from.time, .timed_step = from.timed_step, .back_to = from.back_to}; }
static_assert(std::is_same_v<decltype(Trace::Recirculation::job), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Recirculation::time), Time>);
static_assert(std::is_same_v<decltype(Trace::Recirculation::timed_step), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Recirculation::back_to), std::uint32_t>);
Trace::Rework copy_of(const Trace::Rework& from) { return {.job = from.job, .time = from.time, .step = from.step, .back_to = from.back_to}; }
static_assert(std::is_same_v<decltype(Trace::Rework::job), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Rework::time), Time>);
static_assert(std::is_same_v<decltype(Trace::Rework::step), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Rework::back_to), std::uint32_t>);
Trace::Stop copy_of(const Trace::Stop& from) { return {.kind = from.kind, .machine = from.machine, .tool = from.tool, .start = from.start, .end = from.end}; }
static_assert(std::is_same_v<decltype(Trace::Stop::kind), StopKind>);
static_assert(std::is_same_v<decltype(Trace::Stop::machine), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Stop::tool), std::uint32_t>);
static_assert(std::is_same_v<decltype(Trace::Stop::start), Time>);
static_assert(std::is_same_v<decltype(Trace::Stop::end), Time>);
Trace copy_of(const Trace& from) { return {.jobs = from.jobs, .operations = from.operations, .recirculations = from.recirculations, .reworks = from.reworks, .stops = from.stops, .end = from.end}; }
static_assert(std::is_same_v<decltype(Trace::jobs), std::vector<Trace::Job>>);
static_assert(std::is_same_v<decltype(Trace::operations), std::vector<Trace::Operation>>);
static_assert(std::is_same_v<decltype(Trace::recirculations), std::vector<Trace::Recirculation>>);
static_assert(std::is_same_v<decltype(Trace::reworks), std::vector<Trace::Rework>>);
static_assert(std::is_same_v<decltype(Trace::stops), std::vector<Trace::Stop>>);
static_assert(std::is_same_v<decltype(Trace::end), Time>);
RunOptions copy_of(const RunOptions& from) { return {.seed = from.seed, .replication = from.replication, .trace = from.trace, .statistics = from.statistics, .on_clock = from.on_clock}; }
static_assert(std::is_same_v<decltype(RunOptions::seed), std::uint64_t>);
static_assert(std::is_same_v<decltype(RunOptions::replication), std::uint64_t>);
static_assert(std::is_same_v<decltype(RunOptions::trace), Trace *>);
static_assert(std::is_same_v<decltype(RunOptions::statistics), Statistics *>);
static_assert(std::is_same_v<decltype(RunOptions::on_clock), const std::function<void (Time)> *>);
static_assert(std::is_constructible_v<Simulator, const Fab &>);
static_assert(std::is_constructible_v<Simulator, Simulator &&>);
static_assert(std::is_same_v<decltype(any<Simulator&>().run()), const Outcome &>);
static_assert(std::is_same_v<decltype(any<Simulator&>().run(any<const Plan &>(), any<const RunOptions &>())), const Outcome &>);
BrokenConstraint copy_of(const BrokenConstraint& from) { return {.objective = from.objective, .value = from.value, .bound = from.bound}; }
static_assert(std::is_same_v<decltype(BrokenConstraint::objective), Objective>);
static_assert(std::is_same_v<decltype(BrokenConstraint::value), double>);
static_assert(std::is_same_v<decltype(BrokenConstraint::bound), double>);
Solution copy_of(const Solution& from) { return {.objectives = from.objectives, .violation = from.violation, .sequence = from.sequence, .unfinished = from.unfinished, .operations = from.operations, .choices = from.choices, .settings = from.settings, .scrapped = from.scrapped, .backlog = from.backlog, .broken = from.broken, .fresh = from.fresh, .broken_when_fresh = from.broken_when_fresh, .fresh_failure = from.fresh_failure}; }
static_assert(std::is_same_v<decltype(Solution::objectives), std::vector<double>>);
static_assert(std::is_same_v<decltype(Solution::violation), double>);
static_assert(std::is_same_v<decltype(Solution::sequence), std::vector<std::uint32_t>>);
static_assert(std::is_same_v<decltype(Solution::unfinished), double>);
static_assert(std::is_same_v<decltype(Solution::operations), std::vector<PlannedOperation>>);
static_assert(std::is_same_v<decltype(Solution::choices), std::vector<OperationChoice>>);
static_assert(std::is_same_v<decltype(Solution::settings), std::vector<Setting>>);
static_assert(std::is_same_v<decltype(Solution::scrapped), double>);
static_assert(std::is_same_v<decltype(Solution::backlog), double>);
static_assert(std::is_same_v<decltype(Solution::broken), std::vector<BrokenConstraint>>);
static_assert(std::is_same_v<decltype(Solution::fresh), std::vector<Estimate>>);
static_assert(std::is_same_v<decltype(Solution::broken_when_fresh), std::vector<BrokenConstraint>>);
static_assert(std::is_same_v<decltype(Solution::fresh_failure), std::string>);
static_assert(std::is_same_v<decltype(plan_of(any<const Solution &>())), Plan>);
OptimizeOptions copy_of(const OptimizeOptions& from) { return {.seed = from.seed, .threads = from.threads, .start_from = from.start_from, .spent = from.spent}; }
static_assert(std::is_same_v<decltype(OptimizeOptions::seed), std::uint64_t>);
static_assert(std::is_same_v<decltype(OptimizeOptions::threads), unsigned int>);
static_assert(std::is_same_v<decltype(OptimizeOptions::start_from), std::vector<Solution>>);
static_assert(std::is_same_v<decltype(OptimizeOptions::spent), std::uint64_t>);
static_assert(std::is_same_v<decltype(any<const Optimization&>().is_feasible()), bool>);
Optimization copy_of(const Optimization& from) { return {.algorithm = from.algorithm, .evaluations = from.evaluations, .front = from.front}; }
static_assert(std::is_same_v<decltype(Optimization::algorithm), std::string>);
static_assert(std::is_same_v<decltype(Optimization::evaluations), std::uint64_t>);
static_assert(std::is_same_v<decltype(Optimization::front), std::vector<Solution>>);
static_assert(counts_up(FreshRuns::run, FreshRuns::skip));
static_assert(std::is_constructible_v<Optimizer, const ScenarioFile &, std::span<const Setting>>);
static_assert(std::is_constructible_v<Optimizer, const ScenarioFile &, std::span<const Setting>, const OptimizeOptions &>);
static_assert(std::is_constructible_v<Optimizer, const Fab &>);
static_assert(std::is_constructible_v<Optimizer, const Fab &, const OptimizeOptions &>);
static_assert(std::is_same_v<decltype(any<const Optimizer&>().fab()), const Fab &>);
static_assert(std::is_same_v<decltype(any<Optimizer&>().step()), bool>);
static_assert(std::is_same_v<decltype(any<const Optimizer&>().evaluations()), std::uint64_t>);
static_assert(std::is_same_v<decltype(any<Optimizer&>().finish()), Optimization>);
static_assert(std::is_same_v<decltype(any<Optimizer&>().finish(any<FreshRuns>())), Optimization>);
static_assert(std::is_same_v<decltype(algorithm_names()), std::vector<std::string>>);
static_assert(std::is_same_v<decltype(optimize(any<const ScenarioFile &>(), any<std::span<const Setting>>())), Optimization>);
static_assert(std::is_same_v<decltype(optimize(any<const ScenarioFile &>(), any<std::span<const Setting>>(), any<const OptimizeOptions &>())), Optimization>);
static_assert(std::is_same_v<decltype(optimize(any<const Fab &>())), Optimization>);
static_assert(std::is_same_v<decltype(optimize(any<const Fab &>(), any<const OptimizeOptions &>())), Optimization>);

static_assert(requires(Calendar<int> calendar, EventTicket ticket, Time time) {
    ticket = calendar.schedule(time, calendar.pop());
    ticket = calendar.schedule(calendar.now(), calendar.next_event());
    time = calendar.empty() ? time : calendar.next_time();
    calendar.cancel(ticket);
    calendar.reserve(1);
    calendar.clear();
});
static_assert(std::is_convertible_v<std::chrono::hours, Distribution>);
static_assert(std::is_base_of_v<SimulationError, Deadlock> && std::is_base_of_v<std::runtime_error, SimulationError>);
