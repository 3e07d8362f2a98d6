#include "model/simulation/simulator.hpp"

#include <utility>

#include "model/simulation/rounds.hpp"

namespace lotflow {

class Simulator::Run {
public:
    explicit Run(const Fab& fab) : shop_(fab) {}

    const Outcome& run(const Plan& plan, const RunOptions& options) {
        shop_.begin(plan, {options.seed, options.replication}, options.trace != nullptr, options.statistics != nullptr);
        if (options.on_clock != nullptr && *options.on_clock) shop_.watch.on_clock = options.on_clock;
        try {
            run_rounds(shop_);
            shop_.finish();
        } catch (...) {
            // What happened up to the fault helps to explain it.
            hand_over(options);
            throw;
        }
        hand_over(options);
        return shop_.outcome;
    }

private:
    [[gnu::flatten, gnu::noinline]] static void run_rounds(Shop& shop) {
        for (Time time{}; (time = rounds::next_time(shop)) != kNever && rounds::open(shop, time); rounds::close(shop)) {
            // A start takes a lot out of its other queues, which can wake an earlier machine again.
            while (!shop.awake.empty()) {
                Station& station = shop.stations[id_at<MachineId>(shop.awake.take_first())];
                while (station.may_start() && processing::start_batch(shop, station, false)) {
                }
                rounds::rest(shop, station);
            }
        }
    }

    void hand_over(const RunOptions& options) {
        if (auto& tracer = shop_.observers.tracer) *options.trace = std::move(tracer->result());
        if (auto& statistician = shop_.observers.statistician) *options.statistics = std::move(statistician->result());
    }

    Shop shop_;
};

Simulator::Simulator(const Fab& fab) : run_(std::make_unique<Run>(fab)) {}
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;
Simulator::~Simulator() = default;

const Outcome& Simulator::run(const Plan& plan, const RunOptions& options) {
    if (!run_) throw std::logic_error("this simulator has been moved from");
    return run_->run(plan, options);
}

}  // namespace lotflow
