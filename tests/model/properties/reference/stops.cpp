#include "tests/model/properties/reference/stops.hpp"

#include <algorithm>

#include "tests/model/properties/reference/shifts.hpp"

namespace lotflow::properties::reference {

Stops::Stops(const Scenario& scenario, std::uint32_t machine, std::uint32_t tool, std::vector<Trace::Stop>& log)
    : settings_(&scenario.machines[machine]), machine_(machine), tool_(tool), log_(&log) {
    if (const auto& failures = settings_->breakdowns) {
        diary_.push_back({failures->first.value_or(failures->between).mean(), Appointment::Kind::failure});
    }
    for (const Maintenance& plan : settings_->maintenance) {
        const std::int64_t tools = settings_->count;
        const std::int64_t k = plan.staggered ? tool + 1 : tools;
        Service service{.plan = &plan};
        if (plan.every) {
            const Time first = plan.first.value_or(*plan.every) * k / tools;
            diary_.push_back({first, Appointment::Kind::service, services_.size()});
        }
        if (plan.every_wafers) service.due_at_wafers = plan.first_wafers.value_or(*plan.every_wafers) * k / tools;
        services_.push_back(service);
    }
}

void Stops::update(Time now, bool busy) {
    const auto next_due = [&] { return std::ranges::find(diary_, now, &Appointment::time); };
    for (auto due = next_due(); due != diary_.end(); due = next_due()) {
        const Appointment appointment = *due;
        diary_.erase(due);
        keep(appointment);
        begin_outage(now, busy);
    }
    if (const auto& shifts = settings_->shifts; shifts && off_shift_ == on_shift(*shifts, now)) {
        off_shift_ = !off_shift_;
        if (off_shift_) log_->push_back({StopKind::off_shift, machine_, tool_, now, next_shift_change(*shifts, now)});
    }
}

void Stops::keep(Appointment appointment) {
    switch (appointment.kind) {
        case Appointment::Kind::failure: failure_waits_ = true; break;
        case Appointment::Kind::end_of_outage: outage_.reset(); break;
        case Appointment::Kind::service:
            Service& service = services_[appointment.service];
            service.waiting = true;
            appointment.time += *service.plan->every;
            diary_.push_back(appointment);
    }
}

void Stops::count_wafers(int wafers) {
    wafers_ += wafers;
    for (Service& service : services_) {
        while (service.due_at_wafers && *service.due_at_wafers <= wafers_) {
            service.waiting = true;
            *service.due_at_wafers += *service.plan->every_wafers;
        }
    }
}

void Stops::begin_outage(Time now, bool busy) {
    if (outage_) return;
    const auto service = std::ranges::find(services_, true, &Service::waiting);
    if (failure_waits_) {
        failure_waits_ = false;
        const Time end = now + settings_->breakdowns->repair.mean();
        begin(StopKind::breakdown, now, end);
        diary_.push_back({end + settings_->breakdowns->between.mean(), Appointment::Kind::failure});
    } else if (service != services_.end() && !busy) {
        service->waiting = false;
        begin(StopKind::maintenance, now, now + service->plan->duration.mean());
    }
}

void Stops::begin(StopKind kind, Time now, Time end) {
    outage_ = kind;
    diary_.push_back({end, Appointment::Kind::end_of_outage});
    log_->push_back({kind, machine_, tool_, now, end});
}

bool Stops::halted() const { return outage_ == StopKind::breakdown || (off_shift_ && settings_->shifts->pause); }

Time Stops::next_change(Time now) const {
    Time next = settings_->shifts ? next_shift_change(*settings_->shifts, now) : kNever;
    for (const Appointment& appointment : diary_) next = std::min(next, appointment.time);
    return next;
}

}  // namespace lotflow::properties::reference
