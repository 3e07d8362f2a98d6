#pragma once
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lotflow {

/// The kinds of work that can be sent to another rank.
enum class Topic : std::uint8_t { study_run, replication, evaluation, fresh_run };

/// Requests that one thread answers in a row. Cheap ones travel together, so that the message costs little beside them.
struct Parcel {
    /// The work that a parcel should hold.
    static constexpr double kSeconds = 0.05;

    std::uint64_t id = 0;
    Topic topic{};
    std::vector<std::string> requests{};

    [[nodiscard]] std::string packed() const;
    [[nodiscard]] static Parcel unpacked(std::string_view bytes);
};

/// What became of a Parcel.
struct Answers {
    std::uint64_t id = 0;
    /// To its first requests. The rest come back undone after a failure, or if the parcel took far too long.
    std::vector<std::string> replies{};
    double seconds = 0;
    /// Not empty if the request after the last reply threw.
    std::string failure{};
    /// What it threw. It does not leave its rank.
    std::exception_ptr exception{};

    [[nodiscard]] std::string packed() const;
    [[nodiscard]] static Answers unpacked(std::string_view bytes);
};

/// One rank's way to answer the requests of a topic. A reply depends on its request alone. Threads may share it.
class Service {
public:
    /// It serves one thread at a time, and so may keep what is costly to make.
    using Answerer = std::function<std::string(std::string_view request)>;

    /// `make_answerer` is called by one thread at a time.
    Service(Topic topic, std::function<Answerer()> make_answerer)
        : topic_(topic), make_answerer_(std::move(make_answerer)) {}

    [[nodiscard]] Topic topic() const { return topic_; }
    [[nodiscard]] Answers answer(const Parcel& parcel);

    /// So many requests took so long, on any rank.
    void note_pace(std::size_t requests, double seconds);
    /// What a request has lately taken. Empty before the first.
    [[nodiscard]] std::optional<double> seconds_each() const;

private:
    [[nodiscard]] Answerer borrow_answerer();

    Topic topic_;
    std::function<Answerer()> make_answerer_;
    std::mutex answerers_mutex_;
    std::vector<Answerer> idle_answerers_;
    mutable std::mutex pace_mutex_;
    double recent_requests_ = 0;
    double recent_seconds_ = 0;
};

/// A description of the exception that is being handled. It is never empty.
[[nodiscard]] std::string current_failure();

}  // namespace lotflow
