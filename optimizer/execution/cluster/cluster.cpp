#include "optimizer/execution/cluster/cluster.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "optimizer/execution/cluster/packing.hpp"

namespace lotflow {

Cluster::Cluster(Network& network) : network_(network), placements_(static_cast<std::size_t>(network.size())) {
    placements_.front() = own_placement();
    for (std::size_t heard = 1; heard < rank_count(); ++heard) {
        const Message hello = doorbell_.await_message(network_);
        Placement& placement = placements_[static_cast<std::size_t>(hello.sender)];
        unpack(hello.body, placement.host, placement.cpus, placement.quota);
    }
}

Cluster::~Cluster() {
    network_.send_to_others(MessageKind::dismissal, "");
    doorbell_.note_traffic();
    // Answers that nobody wants any more may still be on their way, and no message may be left unread.
    for (std::size_t gone = 1; gone < rank_count();) {
        if (doorbell_.await_message(network_).kind == MessageKind::farewell) ++gone;
    }
    network_.close();
}

void Cluster::assign(std::function<std::string()> describe, unsigned threads) {
    describe_ = std::move(describe);
    threads_of_ranks_ = threads > 0 ? std::vector(rank_count(), threads) : thread_shares(placements_);
    thread_count_ = std::accumulate(threads_of_ranks_.begin(), threads_of_ranks_.end(), std::size_t{0});
}

void Cluster::brief() {
    if (!describe_) return;
    network_.send_to_others(MessageKind::assignment, std::exchange(describe_, {})());
    doorbell_.note_traffic();
    for (std::size_t ready = 1; ready < rank_count(); ++ready) {
        const Message message = doorbell_.await_message(network_);
        if (!message.body.empty()) throw std::runtime_error(blame(message.sender, message.body));
    }
    // By turns, so that a little work is spread over many machines.
    for (unsigned thread = 0; thread < std::ranges::max(threads_of_ranks_); ++thread) {
        for (std::size_t rank = 1; rank < rank_count(); ++rank) {
            if (thread < threads_of_ranks_[rank]) free_threads_.push_back(static_cast<int>(rank));
        }
    }
}

std::uint64_t Cluster::start_here(Service& service, std::vector<std::string> requests) {
    crew_.start(service, {++parcels_, service.topic(), std::move(requests)});
    return parcels_;
}

std::uint64_t Cluster::start_elsewhere(const Service& service, std::vector<std::string> requests) {
    const Parcel parcel{++parcels_, service.topic(), std::move(requests)};
    network_.send(free_threads_.front(), MessageKind::parcel, parcel.packed());
    free_threads_.pop_front();
    doorbell_.note_traffic();
    return parcel.id;
}

std::optional<Answers> Cluster::collect() {
    if (std::optional<Answers> own = crew_.collect()) return own;
    const std::optional<Message> message = network_.poll();
    if (!message) return std::nullopt;
    doorbell_.note_traffic();
    free_threads_.push_back(message->sender);
    Answers answers = Answers::unpacked(message->body);
    answered_elsewhere_ += answers.replies.size();
    if (!answers.failure.empty()) answers.failure = blame(message->sender, answers.failure);
    return answers;
}

void Cluster::abandon_here() {
    while (crew_.busy() > 0) {
        if (!crew_.collect()) nap();
    }
}

std::string Cluster::blame(int rank, const std::string& failure) const {
    return "rank " + std::to_string(rank) + " on " + placements_[static_cast<std::size_t>(rank)].host + ": " + failure;
}

}  // namespace lotflow
