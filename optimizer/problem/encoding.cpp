#include "optimizer/problem/encoding.hpp"

#include "model/fab/tables.hpp"

namespace lotflow {
namespace {

constexpr std::uint32_t kBatchMarks = 3;

double middle_of(std::size_t part, std::size_t parts) {
    return (static_cast<double>(part) + 0.5) / static_cast<double>(parts);
}

}  // namespace

Encoding::Encoding(const Fab& fab, ScheduleKeys keys) : fab_(fab), kind_(keys) {
    if (keys == ScheduleKeys::sequence) layout_.order_keys = fab.scenario().jobs.size();
    if (keys == ScheduleKeys::operations) lay_out_operations();
    sorter_ = BucketSorter(layout_.order_keys);
}

void Encoding::lay_out_operations() {
    const FabTables& fab = fab_.tables();
    std::uint32_t choice_count = 0;
    for (const OriginRow& job : fab.jobs) {
        const RouteRow& route = *job.route;
        const JobKeys keys{static_cast<std::uint32_t>(layout_.chains.size()), route.place_of(job.first_step),
                           route.place_of(route.end()), choice_count};
        for (const StepRow* step = job.first_step; step != route.end(); ++step) {
            const auto item = static_cast<std::uint32_t>(layout_.chains.size());
            const std::uint32_t choice = choice_count + route.place_of(step);
            std::vector<std::uint32_t> machines;
            bool batches_in_line = false;
            step->each_work([&](const Work& work) {
                machines.push_back(index_of(work.machine));
                batches_in_line |= fab.machines[work.machine].keeps_line && work.batch_max > work.size;
            });
            layout_.chains.push_back(static_cast<std::uint32_t>(jobs_.size()));
            layout_.resources.push_back(machines.size() == 1 ? machines.front() : KeyLayout::kNone);
            if (machines.size() > 1) {
                layout_.picks.push_back(
                    {.options = static_cast<std::uint32_t>(machines.size()), .item = item, .resources = machines});
                targets_.push_back({choice, false});
            }
            if (batches_in_line) {
                layout_.picks.push_back({.options = kBatchMarks, .item = item});
                targets_.push_back({choice, true});
            }
        }
        jobs_.push_back(keys);
        choice_count += keys.step_count;
    }
    layout_.order_keys = layout_.chains.size();
    operations_.resize(layout_.order_keys);
    next_steps_.resize(jobs_.size());
    // One more, for decode to write to after the last job.
    sequence_.resize(jobs_.size() + 1);
    if (!targets_.empty()) choices_.resize(choice_count);
}

Plan Encoding::decode(std::span<const double> keys) {
    if (layout_.order_keys == 0) return {};
    const std::span<const std::uint32_t> order = sorter_.order_of_keys(keys.first(layout_.order_keys));
    if (kind_ == ScheduleKeys::sequence) return {.sequence = order};

    for (std::size_t job = 0; job < jobs_.size(); ++job) next_steps_[job] = jobs_[job].first_step;
    std::size_t sequenced = 0;
    for (std::size_t place = 0; place < order.size(); ++place) {
        const std::uint32_t job = layout_.chains[order[place]];
        const std::uint32_t step = next_steps_[job]++;
        operations_[place] = {job, step};
        // The jobs' first operations give the sequence, which `priority` machines and ties go by.
        sequence_[sequenced] = job;
        sequenced += static_cast<std::size_t>(step == jobs_[job].first_step);
    }
    for (std::size_t pick = 0; pick < targets_.size(); ++pick) {
        const std::uint32_t option = layout_.picks[pick].option_of(keys[layout_.order_keys + pick]);
        OperationChoice& choice = choices_[targets_[pick].choice];
        if (targets_[pick].is_batch_mark) {
            choice.batch = static_cast<BatchMark>(option);
        } else {
            choice.alternative = static_cast<std::uint16_t>(option);
        }
    }
    return {std::span(sequence_).first(jobs_.size()), operations_, choices_};
}

/// The order keys as the plan ranks them. Some may be missing, and some may come twice.
std::vector<std::uint32_t> Encoding::key_order_of(const Plan& plan) const {
    if (kind_ == ScheduleKeys::sequence) return {plan.sequence.begin(), plan.sequence.end()};
    std::vector<std::uint32_t> order;
    const auto add = [&](std::uint32_t job, std::uint32_t step) {
        if (job >= jobs_.size() || step < jobs_[job].first_step || step >= jobs_[job].step_count) return;
        order.push_back(jobs_[job].first_key + step - jobs_[job].first_step);
    };
    for (const PlannedOperation& operation : plan.operations) add(operation.job, operation.step);
    for (const std::uint32_t job : plan.sequence) {
        for (std::uint32_t step = 0; job < jobs_.size() && step < jobs_[job].step_count; ++step) add(job, step);
    }
    return order;
}

std::vector<double> Encoding::encode(const Plan& plan) const {
    constexpr double kUnset = -1;
    std::vector<double> keys(key_count(), kUnset);
    std::size_t placed = 0;
    const auto place = [&](std::size_t key) {
        if (key < layout_.order_keys && keys[key] == kUnset) keys[key] = middle_of(placed++, layout_.order_keys);
    };
    for (const std::uint32_t key : key_order_of(plan)) place(key);
    for (std::size_t key = 0; key < layout_.order_keys; ++key) place(key);

    for (std::size_t pick = 0; pick < targets_.size(); ++pick) {
        const Target& target = targets_[pick];
        const OperationChoice choice =
            target.choice < plan.choices.size() ? plan.choices[target.choice] : OperationChoice{};
        const std::size_t option = target.is_batch_mark ? static_cast<std::size_t>(choice.batch) : choice.alternative;
        const std::size_t options = layout_.picks[pick].options;
        keys[layout_.order_keys + pick] = middle_of(option < options ? option : 0, options);
    }
    return keys;
}

std::vector<double> Encoding::encode(const Trace& trace) const {
    const FabTables& fab = fab_.tables();
    std::vector<std::uint32_t> sequence;
    std::vector<PlannedOperation> operations;
    std::vector<OperationChoice> choices(choices_.size());
    for (auto done = trace.operations.begin(); done != trace.operations.end(); ++done) {
        if (done->job >= fab.jobs.size()) continue;
        operations.push_back({done->job, done->step});
        if (kind_ == ScheduleKeys::sequence && follows_sequence(fab.scenario.machines[done->machine]))
            sequence.push_back(done->job);
        if (choices.empty()) continue;
        OperationChoice& choice = choices[jobs_[done->job].first_choice + done->step];
        fab.jobs[done->job].route->steps[done->step].each_work([&](const Work& work) {
            if (index_of(work.machine) == done->machine) choice.alternative = work.option;
        });
        const bool is_followed = done + 1 != trace.operations.end() && done[1].batch == done->batch;
        choice.batch = is_followed ? BatchMark::waits : BatchMark::ends;
    }
    return encode(Plan{sequence, operations, choices});
}

}  // namespace lotflow
