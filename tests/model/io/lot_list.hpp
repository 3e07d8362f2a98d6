#pragma once
#include <fmt/format.h>

#include "tests/model/io/inputs.hpp"

namespace lotflow::testing {

/// A table of jobs, read for a fab that starts on 2026-12-21 at 06:00 and counts in minutes.
struct LotList {
    std::vector<Job> jobs;
    /// The warnings or the errors, one a line.
    std::string said;
    bool is_refused = false;

    explicit LotList(std::string_view bytes, std::string_view more_keys = "") {
        const InputFolder folder;
        (void)folder.write("lots", bytes);
        const std::string yaml = fmt::format(
            "start: 2026-12-21 06:00\ntime_unit: min\nmachines: {{m: {{}}}}\n"
            "routes: {{main: [{{machine: m, time: 60}}]}}\njobs: {{file: lots, {}}}",
            more_keys);
        try {
            std::vector<Diagnostic> warnings;
            jobs = ScenarioFile::open(folder.write("fab.yaml", yaml)).read({}, &warnings).jobs;
            for (const Diagnostic& warning : warnings) said += warning.message + '\n';
        } catch (const InputError& error) {
            said = error.what();
            is_refused = true;
        }
    }

    /// "ID@DUE*WEIGHT" for each job.
    [[nodiscard]] std::string summary() const {
        std::string text = is_refused ? said : "";
        for (const Job& job : jobs) {
            text += fmt::format("{}{}@{}*{}", text.empty() ? "" : " ", job.id,
                                job.due ? fmt::to_string(in_units(*job.due, TimeUnit::minutes)) : "", job.weight);
        }
        return text;
    }
};

}  // namespace lotflow::testing
