#include "optimizer/execution/cluster/work_queue.hpp"

#include <algorithm>
#include <stdexcept>

namespace lotflow {

WorkQueue::WorkQueue(Cluster& cluster, Service& service) : cluster_(cluster), service_(service) { cluster.brief(); }

void WorkQueue::submit(Question question) {
    (question.must_stay_here ? for_this_rank_ : for_anyone_).push_back(std::move(question));
}

std::vector<WorkQueue::Answer> WorkQueue::exchange() {
    std::vector<Answer> settled;
    hand_out();
    // With a bound, since answers may come faster than they are read.
    for (std::size_t read = 0; read < cluster_.thread_count(); ++read) {
        std::optional<Answers> answers = cluster_.collect();
        if (!answers) break;
        settle(std::move(*answers), settled);
        hand_out();
    }
    return settled;
}

std::size_t WorkQueue::full_parcel() const {
    constexpr double kMostRequests = 256;
    const double each = std::max(service_.seconds_each().value_or(Parcel::kSeconds), Parcel::kSeconds / kMostRequests);
    return std::max<std::size_t>(static_cast<std::size_t>(Parcel::kSeconds / each), 1);
}

void WorkQueue::hand_out() {
    while (!for_this_rank_.empty() && cluster_.is_free_here()) start(for_this_rank_, 1);
    while (!for_anyone_.empty() && (cluster_.is_free_here() || cluster_.is_free_elsewhere())) {
        // Parcels shrink with the queue, so that all threads end at about the same time.
        const std::size_t share = (for_anyone_.size() - 1) / (2 * cluster_.thread_count()) + 1;
        start(for_anyone_, std::min(share, full_parcel()));
    }
}

void WorkQueue::start(std::deque<Question>& queue, std::size_t count) {
    std::vector<Question> questions;
    std::vector<std::string> requests;
    for (; count > 0; --count) {
        requests.push_back(queue.front().request);
        questions.push_back(std::move(queue.front()));
        queue.pop_front();
    }
    const std::uint64_t id = cluster_.is_free_here() ? cluster_.start_here(service_, std::move(requests))
                                                     : cluster_.start_elsewhere(service_, std::move(requests));
    under_way_.emplace(id, std::move(questions));
}

void WorkQueue::settle(Answers answers, std::vector<Answer>& settled) {
    auto parcel = under_way_.extract(answers.id);
    if (parcel.empty()) return;  // An earlier queue gave it up.
    std::vector<Question>& questions = parcel.mapped();
    service_.note_pace(answers.replies.size(), answers.seconds);

    std::size_t next = 0;
    for (std::string& reply : answers.replies) {
        const Question& question = questions[next++];
        Answer& answer = settled.emplace_back(Answer{question.number, std::move(reply)});
        // The fault is then that rank's own, such as a lack of memory.
        if (!question.failure_elsewhere.empty())
            answer.exception = std::make_exception_ptr(std::runtime_error(question.failure_elsewhere));
    }
    if (answers.exception && next < questions.size()) {
        settled.push_back({.number = questions[next++].number, .exception = answers.exception});
    } else if (!answers.failure.empty() && next < questions.size()) {
        questions[next].failure_elsewhere = std::move(answers.failure);
        for_this_rank_.push_back(std::move(questions[next++]));
    }
    for (; questions.size() > next; questions.pop_back()) for_anyone_.push_front(std::move(questions.back()));
}

}  // namespace lotflow
