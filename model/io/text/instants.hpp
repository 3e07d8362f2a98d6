#pragma once
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "model/io/text/written_date.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// What a scenario says of dates. It holds for its jobs file too.
struct DateRules {
    std::optional<Date> start{};
    /// How far the fab's clock is ahead of UTC, if `start` says so.
    std::optional<Time> offset{};
    std::optional<DateOrder> order{};
    /// There is a `start`, even if it could not be read.
    bool has_start_key = false;
};

/// The instant as a date that InstantReader reads back, if the scenario has a start and the year is an ordinary one.
[[nodiscard]] std::optional<std::string> date_text(Time instant, std::optional<Date> start);

/// What an instant before time 0 means.
enum class IfEarly : std::uint8_t {
    refuse,
    /// A lot that was ready before the start is ready at the start.
    start,
    /// A lot that was due before the start is overdue.
    keep,
    /// Something that recurs has done so since then.
    count_on,
};

// For what a `ready` or `due` is read as, which is kNever where a placeholder stands for a missing date.
inline void set_ready(Job& job, Time time) { job.ready = time == kNever ? Time::zero() : time; }
inline void set_due(Job& job, Time time) { job.due = time == kNever ? std::nullopt : std::optional(time); }

/// Reads the instants of one file: each is a date, a time of day, or a duration from time 0.
///
/// A fault of the file as a whole, such as a missing `start`, throws ValueError at its first date only. The later ones
/// give kMaxTime, so that one slip gives one message.
class InstantReader {
public:
    /// Passes the text of each instant of the file to its argument. It runs only if the order of day and month is open.
    using Survey = std::function<void(const std::function<void(std::string_view)>&)>;

    InstantReader(Diagnostics& diagnostics, const DateRules& rules, Survey survey)
        : diagnostics_(&diagnostics), rules_(rules), survey_(std::move(survey)) {}

    [[nodiscard]] const DateRules& rules() const { return rules_; }
    void set_order(DateOrder order) { rules_.order = order; }
    /// Throws ValueError.
    void set_start(std::string_view text);

    /// Nothing if the text is not a date. Throws ValueError. The place is for warnings.
    [[nodiscard]] std::optional<Time> date(std::string_view text, TimeUnit unit, IfEarly if_early,
                                           const Position& place);
    /// Throws ValueError.
    [[nodiscard]] Time duration(std::string_view text, TimeUnit unit, IfEarly if_early);
    /// Any of the three. A time of day is the first at or after the start.
    [[nodiscard]] Time instant(std::string_view text, TimeUnit unit, IfEarly if_early, const Position& place);

private:
    enum class Remark : std::uint8_t { no_start, open_order, no_offset, early, next_day, serial, placeholder, far };

    [[nodiscard]] Time next_time_of_day(Time clock, std::string_view text, IfEarly if_early, const Position& place);
    [[nodiscard]] std::optional<Date> resolve(const WrittenDate& written, std::string_view text);
    [[nodiscard]] std::optional<DateOrder> order_of(const WrittenDate& written, std::string_view text);
    [[nodiscard]] bool may_lead_with_year(const WrittenDate& written, Date read) const;
    [[nodiscard]] int near_year() const;
    void run_survey();
    bool is_first(Remark remark) { return made_.insert(remark).second; }

    Diagnostics* diagnostics_;
    DateRules rules_;
    Survey survey_;
    /// The order that the file's first telling date shows, and that date.
    std::optional<DateOrder> shown_order_;
    std::string telling_date_;
    std::set<Remark> made_;
};

}  // namespace lotflow
