#include "optimizer/execution/cluster.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "optimizer/execution/cores.hpp"
#include "optimizer/execution/serialiser.hpp"

namespace lotflow {
namespace {

struct FailedElsewhere : std::runtime_error {
    FailedElsewhere(const std::string& blame, std::string failed) : runtime_error(blame), request(std::move(failed)) {}
    std::string request;
};

}  // namespace

Cluster::Cluster(Network& network, Note note) : mailbox_(network), note_(std::move(note)) {
    std::vector<Placement> placements(static_cast<std::size_t>(network.size()));
    placements.front() = own_placement();
    for (std::size_t heard = 1; heard < placements.size(); ++heard) {
        const Message hello = mailbox_.receive();
        deserialise(hello.body, placements[hello.sender]);
    }
    for (const unsigned share : thread_shares(placements)) ranks_.push_back({placements[ranks_.size()].host, share});
    reader_ = std::thread([this] { read_messages(); });
}

Cluster::~Cluster() {
    mailbox_.send_to_others(MessageKind::dismissal, "");
    reader_.join();
    mailbox_.close();
}

std::size_t Cluster::thread_count(unsigned threads) const {
    std::size_t count = 0;
    for (const Rank& rank : ranks_) count += threads > 0 ? threads : rank.share;
    return count;
}

void Cluster::sum_up() {
    if (noun_.empty()) return;
    const std::lock_guard lock(mutex_);
    note_(fmt::format("The other ranks did {} {}{}.", done_elsewhere_, noun_, done_elsewhere_ == 1 ? "" : "s"));
}

void Cluster::brief(Service& service) {
    std::string briefing = serialise(std::string(LOTFLOW_VERSION), service.kind, service.describe());
    ++briefings_;
    std::unique_lock lock(mutex_);
    unready_ = ranks_.size() - 1;
    mailbox_.send_to_others(MessageKind::briefing, std::move(briefing));
    changed_.wait(lock, [this] { return unready_ == 0; });
    if (!refusal_.empty()) throw std::runtime_error(std::exchange(refusal_, {}));
    service.briefing = briefings_;
}

void Cluster::start(const Service& service, std::shared_ptr<Task> task) {
    const std::lock_guard lock(mutex_);
    // The least busy helper, so that a little work is spread over many machines.
    const auto chosen = std::ranges::min_element(ranks_, {}, [this](const Rank& rank) {
        return std::tuple(rank.busy >= rank.threads, &rank != &ranks_.front(), rank.busy);
    });
    if (chosen->busy >= chosen->threads) return waiting_.push_back(std::move(task));
    if (chosen == ranks_.begin()) {
        crew_.start([this, &service, task = std::move(task)] { work_here(service, task); });
    } else {
        send(static_cast<int>(chosen - ranks_.begin()), std::move(task));
    }
    ++chosen->busy;
}

void Cluster::work_here(const Service& service, std::shared_ptr<Task> task) {
    while (task) {
        try {
            task->reply.set_value(service.answer(task->request));
        } catch (...) {
            task->reply.set_exception(std::current_exception());
        }
        const std::lock_guard lock(mutex_);
        task = next_task(0);
    }
}

void Cluster::send(int rank, std::shared_ptr<Task> task) {
    mailbox_.send(rank, MessageKind::task, serialise(++sent_count_, task->request));
    sent_.emplace(sent_count_, std::move(task));
}

std::shared_ptr<Cluster::Task> Cluster::next_task(int rank) {
    if (waiting_.empty()) {
        --ranks_[rank].busy;
        changed_.notify_all();
        return nullptr;
    }
    std::shared_ptr<Task> task = std::move(waiting_.front());
    waiting_.pop_front();
    return task;
}

// It goes on to the last farewell, since answers that nobody wants may come, and no message may be left unread.
void Cluster::read_messages() {
    for (std::size_t gone = 1; gone < ranks_.size();) {
        const Message message = mailbox_.receive();
        const std::lock_guard lock(mutex_);
        if (message.kind == MessageKind::answer) {
            settle(message);
        } else if (message.kind == MessageKind::ready) {
            if (!message.body.empty()) refusal_ = blame(message.sender, message.body);
            --unready_;
            changed_.notify_all();
        } else {
            ++gone;
        }
    }
}

void Cluster::settle(const Message& answer) {
    if (std::shared_ptr<Task> next = next_task(answer.sender)) send(answer.sender, std::move(next));
    std::uint64_t id = 0;
    std::string reply;
    std::string failure;
    deserialise(answer.body, id, reply, failure);
    const std::shared_ptr<Task> task = sent_.extract(id).mapped();
    if (failure.empty()) {
        ++done_elsewhere_;
        task->reply.set_value(std::move(reply));
    } else {
        task->reply.set_exception(
            std::make_exception_ptr(FailedElsewhere(blame(answer.sender, failure), std::move(task->request))));
    }
}

std::string Cluster::blame(int rank, const std::string& failure) const {
    return fmt::format("rank {} on {}: {}", rank, ranks_[rank].host, failure);
}

Cluster::Session::Session(Cluster& cluster, Service& service, unsigned threads) : cluster_(cluster), service_(service) {
    if (cluster.briefings_ == 0) {
        cluster.note_(fmt::format("Sharing the work among {} ranks, with {} threads in all.", cluster.ranks_.size(),
                                  cluster.thread_count(threads)));
    }
    if (service.briefing == 0 || service.briefing != cluster.briefings_) cluster.brief(service);
    const std::lock_guard lock(cluster.mutex_);
    for (Rank& rank : cluster.ranks_) rank.threads = threads > 0 ? threads : rank.share;
}

Cluster::Session::~Session() {
    std::unique_lock lock(cluster_.mutex_);
    cluster_.waiting_.clear();
    cluster_.changed_.wait(lock, [this] { return cluster_.ranks_.front().busy == 0; });
}

std::future<std::string> Cluster::Session::submit(std::string request) {
    auto task = std::make_shared<Task>(Task{std::move(request)});
    std::future<std::string> reply = task->reply.get_future();
    cluster_.start(service_, std::move(task));
    return reply;
}

std::string Cluster::Session::reply_of(std::future<std::string> submitted) const {
    try {
        return submitted.get();
    } catch (const FailedElsewhere& failure) {
        service_.answer(failure.request);
        throw;
    }
}

}  // namespace lotflow
