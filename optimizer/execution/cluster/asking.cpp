#include "optimizer/execution/cluster/asking.hpp"

#include <algorithm>
#include <utility>

#include "optimizer/execution/cluster/work_queue.hpp"

namespace lotflow {
namespace {

/// How many parcels each thread may get ahead of a slow one before it has to wait.
constexpr std::size_t kParcelsAhead = 32;
/// It bounds the memory where parcels hold many requests.
constexpr std::size_t kMostRequestsAhead = 1024;
/// Free threads get new work after so many requests have been made, or replies received.
constexpr std::size_t kChoresBetweenExchanges = 1024;

/// Connects the threads of conversations with the one thread that may use the cluster.
class Switchboard {
public:
    Switchboard(Cluster& cluster, std::size_t count) : cluster_(cluster), lines_(count) {}
    Switchboard(const Switchboard&) = delete;
    Switchboard& operator=(const Switchboard&) = delete;

    ~Switchboard() {
        std::unique_lock lock(mutex_);
        is_closed_ = true;
        lock.unlock();
        for (Line& line : lines_) {
            line.answered.notify_one();
            if (line.thread.joinable()) line.thread.join();
        }
    }

    void open_line(std::size_t number, const std::function<void(std::size_t, const Ask&)>& conversation) {
        lines_[number].thread = std::thread([this, number, &conversation] {
            try {
                conversation(number, [&](std::string request) { return ask(number, std::move(request)); });
            } catch (...) {
                lines_[number].exception = std::current_exception();
            }
            const std::lock_guard lock(mutex_);
            ++ended_;
            cluster_.wake();
        });
    }

    /// Until all conversations have ended.
    void operate(WorkQueue& queue) {
        while (pass_on_questions(queue)) {
            std::vector<WorkQueue::Answer> answers = queue.exchange();
            if (answers.empty()) cluster_.nap();
            const std::lock_guard lock(mutex_);
            for (WorkQueue::Answer& answer : answers) {
                Line& line = lines_[answer.number];
                line.answer = std::move(answer);
                line.answered.notify_one();
            }
        }
        for (const Line& line : lines_) {
            if (line.exception) std::rethrow_exception(line.exception);
        }
    }

private:
    struct Line {
        std::thread thread;
        std::condition_variable answered;
        std::optional<WorkQueue::Answer> answer;
        std::exception_ptr exception;
    };

    std::string ask(std::size_t number, std::string request) {
        Line& line = lines_[number];
        std::unique_lock lock(mutex_);
        questions_.push_back({number, std::move(request)});
        cluster_.wake();
        line.answered.wait(lock, [&] { return line.answer || is_closed_; });
        std::optional<WorkQueue::Answer> answer = std::exchange(line.answer, std::nullopt);
        if (!answer) throw std::runtime_error("the cluster has failed");
        if (answer->exception) std::rethrow_exception(answer->exception);
        return std::move(answer->reply);
    }

    /// False if no more will come.
    bool pass_on_questions(WorkQueue& queue) {
        const std::lock_guard lock(mutex_);
        for (WorkQueue::Question& question : questions_) queue.submit(std::move(question));
        questions_.clear();
        return ended_ < lines_.size();
    }

    Cluster& cluster_;
    std::vector<Line> lines_;
    std::mutex mutex_;
    std::vector<WorkQueue::Question> questions_;
    std::size_t ended_ = 0;
    bool is_closed_ = false;
};

}  // namespace

void ask_in_order(Cluster& cluster, Service& service, const Questionnaire& questions) {
    if (questions.first >= questions.last) return;
    WorkQueue queue(cluster, service);
    std::size_t received = questions.first;
    // For each number from `received` on that has been asked.
    std::deque<std::optional<WorkQueue::Answer>> awaited;
    const auto can_receive = [&] { return !awaited.empty() && awaited.front(); };

    while (received < questions.last) {
        const std::size_t lead =
            cluster.thread_count() * std::min(kParcelsAhead * queue.full_parcel(), kMostRequestsAhead);
        const std::size_t asked = received + awaited.size();
        const std::size_t end = std::min({questions.last, received + lead, asked + kChoresBetweenExchanges});
        for (std::size_t number = asked; number < end; ++number) {
            queue.submit({number, questions.request(number), questions.first_stays_here && number == questions.first});
            awaited.emplace_back();
        }

        std::vector<WorkQueue::Answer> answers = queue.exchange();
        for (WorkQueue::Answer& answer : answers) awaited[answer.number - received] = std::move(answer);
        if (end <= asked && answers.empty() && !can_receive()) cluster.nap();

        for (std::size_t chores = 0; chores < kChoresBetweenExchanges && can_receive(); ++chores) {
            const WorkQueue::Answer& answer = *awaited.front();
            if (answer.exception) std::rethrow_exception(answer.exception);
            questions.receive(received++, answer.reply);
            awaited.pop_front();
        }
    }
}

void converse(Cluster& cluster, Service& service, std::size_t count,
              const std::function<void(std::size_t, const Ask&)>& conversation) {
    WorkQueue queue(cluster, service);
    Switchboard switchboard(cluster, count);
    for (std::size_t number = 0; number < count; ++number) switchboard.open_line(number, conversation);
    switchboard.operate(queue);
}

}  // namespace lotflow
