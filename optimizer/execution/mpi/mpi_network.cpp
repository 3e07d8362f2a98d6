// All of lotflow's calls to MPI. Its default error handler ends every rank, so no call returns an error.
#include <limits>
#include <memory>
#include <stdexcept>
#include <vector>

#include <mpi.h>

#include "optimizer/execution/network.hpp"

namespace lotflow {
namespace {

class MpiNetwork final : public Network {
public:
    MpiNetwork() {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
        if (provided < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI library does not allow threads");
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return size_; }

    void send(int rank, MessageKind kind, std::string body) override {
        start_sending(rank, kind, std::make_shared<const std::string>(std::move(body)));
    }

    void send_to_others(MessageKind kind, std::string body) override {
        const auto shared = std::make_shared<const std::string>(std::move(body));
        for (int other = 0; other < size_; ++other) {
            if (other != rank_) start_sending(other, kind, shared);
        }
    }

    std::optional<Message> poll() override {
        std::erase_if(outgoing_, has_left);
        MPI_Status status{};
        if (!probe(status)) return std::nullopt;
        int length = 0;
        MPI_Get_count(&status, MPI_BYTE, &length);
        std::string body(static_cast<std::size_t>(length), '\0');
        MPI_Recv(body.data(), length, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        return Message{status.MPI_SOURCE, static_cast<MessageKind>(status.MPI_TAG), std::move(body)};
    }

    [[nodiscard]] bool is_sending() const override { return !outgoing_.empty(); }

    void close() override {
        for (Outgoing& message : outgoing_) MPI_Wait(&message.request, MPI_STATUS_IGNORE);
        outgoing_.clear();
        MPI_Finalize();
    }

private:
    struct Outgoing {
        /// MPI reads it until the request is done.
        std::shared_ptr<const std::string> body;
        MPI_Request request = MPI_REQUEST_NULL;
    };

    static bool has_left(Outgoing& message) {
        int is_done = 0;
        MPI_Test(&message.request, &is_done, MPI_STATUS_IGNORE);
        return is_done != 0;
    }

    static bool probe(MPI_Status& status) {
        int is_there = 0;
        // A probe that finds nothing may bring in a message, which only the next one sees.
        for (int attempt = 0; attempt < 2 && is_there == 0; ++attempt)
            MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &is_there, &status);
        return is_there != 0;
    }

    void start_sending(int rank, MessageKind kind, const std::shared_ptr<const std::string>& body) {
        if (body->size() > std::numeric_limits<int>::max())
            throw std::runtime_error("more than 2 GB cannot be sent to another rank");
        outgoing_.push_back({body});
        MPI_Isend(body->data(), static_cast<int>(body->size()), MPI_BYTE, rank, static_cast<int>(kind), MPI_COMM_WORLD,
                  &outgoing_.back().request);
    }

    int rank_ = 0;
    int size_ = 0;
    std::vector<Outgoing> outgoing_;
};

}  // namespace
}  // namespace lotflow

lotflow::Network* lotflow_join_network() { return new lotflow::MpiNetwork; }
