#pragma once
#include <initializer_list>
#include <optional>
#include <string>

#include "optimizer/execution/cluster/doorbell.hpp"
#include "optimizer/execution/cluster/service.hpp"

namespace lotflow {

/// A rank other than 0, which does what the Cluster there asks. Being dismissed closes the network.
class Helper {
public:
    explicit Helper(Network& network);

    /// Empty if it is dismissed first. Otherwise either `serve` or `refuse` must follow.
    [[nodiscard]] std::optional<std::string> await_assignment();
    /// Answers parcels until it is dismissed.
    void serve(std::initializer_list<Service*> services);
    /// Tells rank 0 why not, and waits to be dismissed.
    void refuse(const std::string& reason);

    [[nodiscard]] bool has_accepted() const { return has_accepted_; }

private:
    void tell(MessageKind kind, std::string body);
    void leave();

    Network& network_;
    Doorbell doorbell_;
    bool has_accepted_ = false;
};

}  // namespace lotflow
