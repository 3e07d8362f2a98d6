#pragma once
#include <cstdint>
#include <optional>
#include <string>

namespace lotflow {

/// All that ranks say to each other, in the order in which they first say it.
enum class MessageKind : std::uint8_t {
    /// To rank 0: where the helper runs.
    hello,
    /// To the helpers: the version of lotflow, and the kind and description of the Service to come.
    briefing,
    /// To rank 0: nothing, or why the helper cannot do that.
    ready,
    /// To a helper: an id and a request.
    task,
    /// To rank 0: that id, the reply, and why there is none.
    answer,
    /// To the helpers, at any time.
    dismissal,
    /// To rank 0: the helper's last message.
    farewell,
};

struct Message {
    int sender = 0;
    MessageKind kind{};
    std::string body;
};

/// The processes of one launch, which are numbered from 0. One thread at a time may use it.
///
/// Messages from one rank to another keep their order. Nothing here waits for a message to come, since MPI would spin.
class Network {
public:
    virtual ~Network() = default;

    [[nodiscard]] virtual int rank() const = 0;
    [[nodiscard]] virtual int size() const = 0;

    virtual void send(int rank, MessageKind kind, std::string body) = 0;
    virtual void send_to_others(MessageKind kind, std::string body) = 0;
    /// The next message from any rank. It also moves on what is being sent.
    [[nodiscard]] virtual std::optional<Message> poll() = 0;
    /// Whether a message still needs `poll` to leave.
    [[nodiscard]] virtual bool is_sending() const = 0;

    /// The last call, which returns once all ranks have made it. A rank that ends without it has failed.
    virtual void close() = 0;
};

}  // namespace lotflow

/// What the MPI module exports. The caller owns the result, and may ask once.
extern "C" lotflow::Network* lotflow_join_network();
