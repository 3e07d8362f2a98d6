#include "optimizer/execution/cluster/service.hpp"

#include <chrono>
#include <new>

#include "optimizer/execution/cluster/packing.hpp"

namespace lotflow {
namespace {

/// Where costly requests follow cheap ones, one thread must not keep a parcel full of them.
constexpr double kLongestParcelSeconds = 4 * Parcel::kSeconds;
/// What each new note leaves of the weight of the earlier ones.
constexpr double kPaceMemory = 0.97;

}  // namespace

std::string Parcel::packed() const { return pack(id, topic, requests); }

Parcel Parcel::unpacked(std::string_view bytes) {
    Parcel parcel;
    unpack(bytes, parcel.id, parcel.topic, parcel.requests);
    return parcel;
}

std::string Answers::packed() const { return pack(id, replies, seconds, failure); }

Answers Answers::unpacked(std::string_view bytes) {
    Answers answers;
    unpack(bytes, answers.id, answers.replies, answers.seconds, answers.failure);
    return answers;
}

Answers Service::answer(const Parcel& parcel) {
    Answers answers{.id = parcel.id};
    try {
        Answerer answerer = borrow_answerer();
        const auto start = std::chrono::steady_clock::now();
        for (const std::string& request : parcel.requests) {
            answers.replies.push_back(answerer(request));
            answers.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
            if (answers.seconds > kLongestParcelSeconds) break;
        }
        const std::lock_guard lock(answerers_mutex_);
        idle_answerers_.push_back(std::move(answerer));
    } catch (...) {
        answers.failure = current_failure();
        answers.exception = std::current_exception();
    }
    return answers;
}

Service::Answerer Service::borrow_answerer() {
    const std::lock_guard lock(answerers_mutex_);
    if (idle_answerers_.empty()) return make_answerer_();
    Answerer answerer = std::move(idle_answerers_.back());
    idle_answerers_.pop_back();
    return answerer;
}

void Service::note_pace(std::size_t requests, double seconds) {
    const std::lock_guard lock(pace_mutex_);
    recent_requests_ = kPaceMemory * recent_requests_ + static_cast<double>(requests);
    recent_seconds_ = kPaceMemory * recent_seconds_ + seconds;
}

std::optional<double> Service::seconds_each() const {
    const std::lock_guard lock(pace_mutex_);
    if (recent_requests_ == 0) return std::nullopt;
    return recent_seconds_ / recent_requests_;
}

std::string current_failure() {
    constexpr const char* kUnknown = "an unknown failure";
    try {
        throw;
    } catch (const std::bad_alloc&) {
        return "out of memory";
    } catch (const std::exception& error) {
        return *error.what() != '\0' ? error.what() : kUnknown;
    } catch (...) {
        return kUnknown;
    }
}

}  // namespace lotflow
