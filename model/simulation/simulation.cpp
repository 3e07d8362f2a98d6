#include "model/simulation/simulation.hpp"

#include <exception>

#include "model/simulation/rounds.hpp"

namespace lotflow {

/// A Shop, and where it stands within its round.
struct Simulation::State {
    enum class Stage : std::uint8_t { closed, due, open, deciding, over };

    explicit State(const Fab& fab) : shop(fab) {}

    /// Runs on to the first round that is not before `limit`, or if it `pauses`, to the next decision.
    void run(Time limit, bool pauses) {
        if (fault) std::rethrow_exception(fault);
        try {
            while (stage != Stage::over && (stage == Stage::due ? round_time : shop.now) < limit) {
                step();
                if (pauses && stage == Stage::deciding) return;
            }
        } catch (...) {
            fault = std::current_exception();
            throw;
        }
    }

    void step() {
        switch (stage) {
            case Stage::closed:
                round_time = rounds::next_time(shop);
                stage = Stage::due;
                return round_time == kNever ? end() : void();
            case Stage::due: stage = Stage::open; return rounds::open(shop, round_time) ? void() : end();
            case Stage::open:
                if (shop.awake.empty()) {
                    stage = Stage::closed;
                    return rounds::close(shop);
                }
                machine = id_at<MachineId>(shop.awake.take_first());
                return turn(true);
            case Stage::deciding: return turn(processing::start_batch(shop, shop.stations[machine], false));
            case Stage::over: return;
        }
    }

    /// The machine whose turn it is decides once more if it can, and else rests.
    void turn(bool goes_on) {
        Station& station = shop.stations[machine];
        stage = goes_on && station.may_start() ? Stage::deciding : Stage::open;
        if (stage == Stage::open) rounds::rest(shop, station);
    }

    void end() {
        shop.finish();
        stage = Stage::over;
    }

    Shop shop;
    Stage stage = Stage::closed;
    Time round_time{};
    MachineId machine{};
    std::exception_ptr fault;
};

Simulation::Simulation(const Fab& fab, const Plan& plan, const SimulationOptions& options)
    : state_(std::make_unique<State>(fab)) {
    state_->shop.begin(plan, {options.seed, options.replication}, options.keeps_trace, options.keeps_statistics);
}

Simulation::Simulation(const Simulation& other) : state_(std::make_unique<State>(other.state())) {}
Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

Simulation& Simulation::operator=(const Simulation& other) {
    if (this != &other) *this = Simulation(other);
    return *this;
}

Simulation::State& Simulation::state() const {
    if (!state_) throw std::logic_error("this simulation has been moved from");
    return *state_;
}

std::optional<Simulation::Decision> Simulation::next_decision() {
    state().run(kNever, true);
    if (is_over()) return std::nullopt;
    return Decision{now(), index_of(state().machine)};
}

void Simulation::run_before(Time time) { state().run(time, false); }

const Outcome& Simulation::finish() {
    run_before(kNever);
    return state().shop.outcome;
}

bool Simulation::is_over() const { return state().stage == State::Stage::over; }
Time Simulation::now() const { return state().shop.now; }

const Trace& Simulation::trace() const {
    if (auto& tracer = state().shop.observers.tracer) return tracer->result();
    throw std::logic_error("this simulation keeps no trace; begin it with keeps_trace");
}

const Statistics& Simulation::statistics() const {
    if (auto& statistician = state().shop.observers.statistician; statistician && is_over())
        return statistician->result();
    throw std::logic_error("a simulation has statistics once it is over, if it was begun with keeps_statistics");
}

}  // namespace lotflow
