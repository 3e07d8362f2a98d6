#include "model/validation/checker.hpp"

#include <algorithm>

namespace lotflow::validation {

double mean_of(const Distribution& time) {
    const auto is_valid = [](Time parameter) { return parameter >= Time::zero() && parameter <= kMaxTime; };
    const std::span<const Time> parameters = time.parameters();
    return std::all_of(parameters.begin(), parameters.end(), is_valid) ? in_microseconds(time.mean()) : 0;
}

bool Checker::range(Subject subject, const Source& source, std::string_view key, std::int64_t value, std::int64_t low,
                    std::int64_t high) {
    if (value >= low && value <= high) return true;
    error(source.of(key), "{} of {} is {}; it must be from {} to {}", key, subject.text(), value, low, high);
    return false;
}

void Checker::time(Subject subject, const Position& position, std::string_view key, Time time, Time earliest) {
    if (time >= earliest && time <= kMaxTime) return;
    error(position, "{} of {} {}", key, subject.text(),
          time < Time::zero() && earliest == Time::zero() ? "is negative; it must be 0 or more"
                                                          : "is too large; the limit is about 36,000 years");
}

void Checker::distribution(Subject subject, const Position& position, std::string_view key, const Distribution& time) {
    using Kind = Distribution::Kind;
    for (const Time parameter : time.parameters()) this->time(subject, position, key, parameter);
    const Time first = time.parameters()[0];
    const Time second = time.parameters()[1];
    const Kind kind = time.kind();
    if (kind == Kind::uniform && first > second) {
        error(position, "{} of {} has its low end above its high end; write uniform: [LOW, HIGH]", key, subject.text());
    } else if (kind == Kind::triangular && (first > second || second > time.parameters()[2])) {
        error(position, "{} of {} is out of order; write triangular: [LOW, MODE, HIGH]", key, subject.text());
    } else if ((kind == Kind::lognormal || kind == Kind::gamma) && first == Time::zero() && second > Time::zero()) {
        error(position, "{} of {} has a mean of 0, so it cannot vary; give it a mean above 0", key, subject.text());
    }
}

bool Checker::interval(Subject subject, const Source& source, std::string_view key, const Distribution& time) {
    duration(subject, source, key, time);
    if (mean_of(time) > 0) return true;
    error(source.of(key), "'{}' of {} must be longer than 0", key, subject.text());
    return false;
}

void Checker::repeat(Subject subject, const Position& position, const Position& first) {
    const bool is_nearby = first.line > 0 && first.file == position.file;
    error(position, "{} is defined twice{}; each needs a name of its own", subject.text(),
          is_nearby ? fmt::format(", first {} {}", first.is_cell ? "in row" : "on line", first.line) : "");
}

}  // namespace lotflow::validation
