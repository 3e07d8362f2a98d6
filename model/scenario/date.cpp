#include "model/scenario/date.hpp"

#include <fmt/format.h>

namespace lotflow {

std::string format_date(Date date) {
    using namespace std::chrono;
    // The calendar repeats every 400 years, which lets it reach past the 32,767 that std::chrono::year holds.
    constexpr days kEra{146'097};
    const local_days midnight = floor<days>(date);
    const auto eras = midnight.time_since_epoch() / kEra;
    const year_month_day day(midnight - eras * kEra);
    const hh_mm_ss clock(date - midnight);
    std::string text = fmt::format("{:04}-{:02}-{:02} {:02}:{:02}:{:02}", static_cast<int>(day.year()) + 400 * eras,
                                   static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()),
                                   clock.hours().count(), clock.minutes().count(), clock.seconds().count());
    if (clock.subseconds() == Time::zero()) return text;
    text += fmt::format(".{:06}", clock.subseconds().count());
    text.erase(text.find_last_not_of('0') + 1);
    return text;
}

}  // namespace lotflow
