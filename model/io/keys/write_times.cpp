#include "model/io/keys/writers.hpp"
#include "model/io/text/instants.hpp"
#include "model/io/text/scalars.hpp"

namespace lotflow::yaml {

std::string Clock::duration_text(const Distribution& time) const {
    const bool is_round = !time.is_random() && time.mean() % (length_of(unit) / 4) == Time::zero();
    return is_round ? lotflow::duration_text(time.mean(), unit) : time_text(time);
}

std::string Clock::instant_text(Time when) const {
    if (std::optional<std::string> date = date_text(when, start)) return name_text(*date);
    return start ? time_text(when) : duration_text(when);
}

}  // namespace lotflow::yaml
