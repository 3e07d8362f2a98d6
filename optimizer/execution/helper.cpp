#include "optimizer/execution/helper.hpp"

#include <memory>
#include <new>
#include <stdexcept>

#include "optimizer/execution/cores.hpp"
#include "optimizer/execution/crew.hpp"
#include "optimizer/execution/mailbox.hpp"
#include "optimizer/execution/serialiser.hpp"

namespace lotflow {
namespace {

/// Empty if all goes well.
std::string failure_of(const std::function<void()>& work) {
    constexpr const char* kUnknown = "an unknown failure";
    try {
        work();
        return "";
    } catch (const std::bad_alloc&) {
        return "out of memory";
    } catch (const std::exception& error) {
        return *error.what() != '\0' ? error.what() : kUnknown;
    } catch (...) {
        return kUnknown;
    }
}

Answerer prepare_as_briefed(std::string_view briefing, const PrepareService& prepare) {
    Serialiser reader(briefing);
    std::string version;
    reader(version);
    if (version != LOTFLOW_VERSION)
        throw std::runtime_error("it has lotflow " LOTFLOW_VERSION ", and rank 0 has " + version);
    std::string kind;
    std::string description;
    reader(kind, description);
    return prepare(kind, description);
}

std::string answer_to(std::string_view task, const Answerer& answer) {
    std::uint64_t id = 0;
    std::string request;
    deserialise(task, id, request);
    std::string reply;
    const std::string failure = failure_of([&] { reply = answer(request); });
    return serialise(id, reply, failure);
}

}  // namespace

void serve(Network& network, const PrepareService& prepare) {
    Mailbox mailbox(network);
    Crew crew;
    // Tasks that rank 0 has given up may outlast their briefing.
    std::shared_ptr<const Answerer> answer;
    mailbox.send(0, MessageKind::hello, serialise(own_placement()));
    for (;;) {
        Message message = mailbox.receive();
        if (message.kind == MessageKind::dismissal) break;
        if (message.kind == MessageKind::briefing) {
            const auto get_ready = [&] {
                answer = std::make_shared<const Answerer>(prepare_as_briefed(message.body, prepare));
            };
            mailbox.send(0, MessageKind::ready, failure_of(get_ready));
        } else {
            crew.start([&mailbox, answer, task = std::move(message.body)] {
                mailbox.send(0, MessageKind::answer, answer_to(task, *answer));
            });
        }
    }
    // Before the crew has ended, so that a failure is not kept waiting by long runs that nobody wants.
    mailbox.send(0, MessageKind::farewell, "");
    mailbox.close();
}

}  // namespace lotflow
