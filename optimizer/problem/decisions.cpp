#include "optimizer/problem/decisions.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "model/io/scenario_writer.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

/// All values of a list. The ends speak for a long range.
std::vector<std::uint32_t> values_to_try(const Decision& decision) {
    constexpr std::size_t kLongRange = 100;
    const auto count = static_cast<std::uint32_t>(decision.values.size());
    if (!decision.range.empty() && count > kLongRange) return {0, count - 1};
    std::vector<std::uint32_t> values(count);
    std::iota(values.begin(), values.end(), 0);
    return values;
}

/// The settings to try a value in: alone, with all others at their first or last, and with each other one's values.
std::vector<std::vector<Setting>> companies_of(std::span<const Decision> all, const Decision& own,
                                               const std::string& value) {
    const Setting setting{own.path, value};
    std::vector<std::vector<Setting>> companies{{setting}, {}, {}};
    for (const Decision& other : all) {
        const bool is_own = &other == &own;
        companies[1].push_back(is_own ? setting : Setting{other.path, other.values.front()});
        companies[2].push_back(is_own ? setting : Setting{other.path, other.values.back()});
        if (is_own) continue;
        for (const std::uint32_t index : values_to_try(other)) {
            companies.push_back({{other.path, other.values[index]}, setting});
            if (&own < &other) std::ranges::reverse(companies.back());
        }
    }
    return companies;
}

}  // namespace

Decisions::Decisions(const ScenarioFile& file, std::span<const Setting> settings)
    : file_(file), settings_(settings.begin(), settings.end()), written_(file.read(settings)) {
    try_values();
}

Decisions::Decisions(const Fab& fab) : written_(fab) {
    if (!all().empty()) file_ = ScenarioFile::from_text(to_yaml(written_.scenario()));
    try_values();
}

void Decisions::try_values() {
    if (all().empty()) return;
    const std::string written_text = to_yaml(written_.scenario());
    as_written_.resize(all().size());
    Diagnostics diagnostics;
    for (std::size_t index = 0; index < all().size(); ++index) {
        const Decision& decision = all()[index];
        for (const std::uint32_t value : values_to_try(decision)) {
            try {
                const Fab fab = fab_with_value(index, value);
                is_random_ |= fab.is_random();
                results_revision_ = std::max(results_revision_, lotflow::results_revision(fab));
                follows_sequence_ |= fab.follows_sequence();
                if (to_yaml(fab.scenario()) == written_text) as_written_[index] = value;
            } catch (const InputError& error) {
                diagnostics.error(decision.position,
                                  fmt::format("decision {} cannot take the value {}: {}", in_quotes(decision.path),
                                              in_quotes(decision.values[value]), error.problems().front().message));
                break;
            }
        }
    }
    diagnostics.throw_errors();
}

Fab Decisions::fab_with_value(std::size_t decision, std::uint32_t value) const {
    const Decision& own = all()[decision];
    std::exception_ptr fault_alone;
    for (const std::vector<Setting>& company : companies_of(all(), own, own.values[value])) {
        try {
            return fab_with(company);
        } catch (const InputError&) {
            if (!fault_alone) fault_alone = std::current_exception();
        }
    }
    std::rethrow_exception(fault_alone);
}

Fab Decisions::fab_with(std::span<const Setting> changes) const {
    std::vector<Setting> settings = settings_;
    settings.insert(settings.end(), changes.begin(), changes.end());
    return Fab(file_.value().read(settings));
}

double Decisions::combinations() const {
    double count = 1;
    for (const Decision& decision : all()) count *= static_cast<double>(decision.values.size());
    return count;
}

Picks Decisions::picks_of(std::span<const Setting> settings) const {
    Picks picks = as_written_;
    for (std::size_t index = 0; index < picks.size(); ++index) {
        const Decision& decision = all()[index];
        const auto setting = std::ranges::find(settings, decision.path, &Setting::path);
        if (setting == settings.end()) continue;
        const auto value = std::ranges::find(decision.values, setting->value);
        if (value != decision.values.end()) picks[index] = static_cast<std::uint32_t>(value - decision.values.begin());
    }
    return picks;
}

std::vector<Setting> Decisions::settings_of(const Picks& picks) const {
    std::vector<Setting> settings;
    for (std::size_t index = 0; index < picks.size(); ++index) {
        settings.push_back({all()[index].path, all()[index].values[picks[index]]});
    }
    return settings;
}

Fab Decisions::fab_of(const Picks& picks) const { return picks.empty() ? written_ : fab_with(settings_of(picks)); }

}  // namespace lotflow
