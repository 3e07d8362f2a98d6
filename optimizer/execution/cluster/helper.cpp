#include "optimizer/execution/cluster/helper.hpp"

#include <stdexcept>

#include "optimizer/execution/cluster/crew.hpp"
#include "optimizer/execution/cluster/packing.hpp"
#include "optimizer/execution/cluster/placement.hpp"

namespace lotflow {
namespace {

Service& service_for(Topic topic, std::initializer_list<Service*> services) {
    for (Service* service : services) {
        if (service->topic() == topic) return *service;
    }
    throw std::logic_error("a rank was sent work that is no part of its assignment");
}

}  // namespace

Helper::Helper(Network& network) : network_(network) {
    const Placement placement = own_placement();
    tell(MessageKind::hello, pack(placement.host, placement.cpus, placement.quota));
}

std::optional<std::string> Helper::await_assignment() {
    Message message = doorbell_.await_message(network_);
    if (message.kind == MessageKind::assignment) return std::move(message.body);
    leave();
    return std::nullopt;
}

void Helper::serve(std::initializer_list<Service*> services) {
    has_accepted_ = true;
    Crew crew(doorbell_);
    tell(MessageKind::ready, "");
    for (;;) {
        while (const std::optional<Answers> answers = crew.collect()) tell(MessageKind::answers, answers->packed());
        const std::optional<Message> message = network_.poll();
        if (!message) {
            doorbell_.nap(network_);
            continue;
        }
        // Before the crew has ended, so that a failure is not kept waiting by long runs that nobody wants.
        if (message->kind == MessageKind::dismissal) return leave();
        doorbell_.note_traffic();
        Parcel parcel = Parcel::unpacked(message->body);
        Service& service = service_for(parcel.topic, services);
        crew.start(service, std::move(parcel));
    }
}

void Helper::refuse(const std::string& reason) {
    tell(MessageKind::ready, reason);
    static_cast<void>(doorbell_.await_message(network_));
    leave();
}

void Helper::tell(MessageKind kind, std::string body) {
    network_.send(0, kind, std::move(body));
    doorbell_.note_traffic();
}

void Helper::leave() {
    tell(MessageKind::farewell, "");
    network_.close();
}

}  // namespace lotflow
