#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>

#include "model/io/importers/import.hpp"
#include "model/io/jobs/jobs_table.hpp"
#include "model/io/option_values.hpp"
#include "model/io/scenario_file.hpp"
#include "model/io/text/scalars.hpp"
#include "model/io/yaml/parser.hpp"
#include "model/validation/validate.hpp"
#include "tests/fuzz/accepted.hpp"
#include "tests/fuzz/expect.hpp"
#include "tests/support/workbooks.hpp"

namespace lotflow::fuzz {
namespace {

/// A temporary folder for the readers that take a path.
class Scratch {
public:
    Scratch() {
        std::string pattern = std::filesystem::temp_directory_path() / "lotflow-fuzz-XXXXXX";
        expect(mkdtemp(pattern.data()) != nullptr, "a temporary folder can be made", pattern);
        folder_ = pattern;
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() { std::filesystem::remove_all(folder_); }

    [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

    std::filesystem::path write(const std::string& name, std::string_view bytes) {
        const auto [known, is_new] = written_.try_emplace(name);
        if (is_new || known->second != bytes) {
            known->second = bytes;
            // Some file systems wait for the disk when a file is overwritten in place.
            std::filesystem::remove(folder_ / name);
            std::ofstream(folder_ / name, std::ios::binary) << bytes;
        }
        return folder_ / name;
    }

private:
    std::filesystem::path folder_;
    std::map<std::string, std::string> written_;
};

Scratch& scratch() {
    static Scratch only;
    return only;
}

/// Cuts off the text up to a mark, and the mark.
std::string_view take_until(std::string_view& rest, std::string_view mark) {
    const std::string_view part = rest.substr(0, rest.find(mark));
    rest.remove_prefix(std::min(part.size() + mark.size(), rest.size()));
    return part;
}

/// Exercises the scenario that `read` gives, or checks its refusal.
bool try_reading(const std::function<Scenario()>& read) {
    Scenario scenario;
    try {
        scenario = read();
    } catch (const InputError& error) {
        expect(!error.problems().empty() && error.problems().size() <= Diagnostics::kMaxErrors + 1,
               "a refusal has a sensible number of messages", error.what());
        for (const Diagnostic& problem : error.problems()) {
            expect(problem.position.file != nullptr, "a message has a place", problem.message);
            expect(is_utf8(problem.message), "a message is valid text", problem.message);
        }
        return false;
    }
    exercise(std::move(scenario));
    return true;
}

/// Whether a value that may be taken for the jobs file leads out of the scratch folder.
bool names_outside_file(std::string_view bytes) {
    if (bytes.find_first_of("/\\") == std::string_view::npos) return false;
    YamlStore store;
    Diagnostics ignored;
    const auto entries = parse_yaml(decode_text(std::string(bytes), position_of("s")), store, ignored).entries();
    return std::any_of(entries.begin(), entries.end(), [](const YamlEntry& entry) {
        const std::string_view text = entry.value.text();
        return text.starts_with('/') || text.starts_with('\\') || text.find("..") != std::string_view::npos;
    });
}

/// A scenario, and after each line "#--set" a setting.
bool fuzz_scenario(std::string_view bytes) {
    return try_reading([&]() mutable {
        constexpr std::string_view kSettingMark = "\n#--set ";
        const std::string_view yaml = take_until(bytes, kSettingMark);
        if (names_outside_file(yaml) || bytes.find_first_of("/\\") != std::string_view::npos) {
            throw InputError(position_of("s"), "passed over");
        }
        std::vector<Setting> settings;
        while (!bytes.empty()) {
            settings.push_back(
                parse_setting(decode_text(std::string(take_until(bytes, kSettingMark)), position_of("s")).text));
        }
        return ScenarioFile::from_text(yaml, scratch().folder() / "scenario").read(settings);
    });
}

/// A table of jobs for one small fab: text, or a workbook.
bool fuzz_csv(std::string_view bytes) {
    static const Scenario kFab = ScenarioFile::from_text(R"(
start: 2026-03-02 06:00
machines:
  oven: {recipes: {hot: 1, warm: 2}, batch: {max: 100, min: 30, unit: wafers}, dispatch: atc}
  etch: {count: 2, dispatch: [hot_first, critical_ratio]}
routes:
  r: [{machine: etch, time: 1 min, per: wafer}]
  open: [{name: bake, machine: oven}, {machine: etch, time: 1, timer: {limit: 1}}]
jobs: [{id: A, route: r}])")
                                     .read();
    return try_reading([&] {
        Scenario scenario = kFab;
        Diagnostics diagnostics;
        const DateRules dates{.start = scenario.start, .offset = Time::zero(), .has_start_key = true};
        auto jobs =
            read_jobs_table(TableFile(std::string(bytes), position_of("lots")), {}, scenario, dates, diagnostics);
        expect(jobs || diagnostics.has_errors(), "a table gives jobs or an error", "");
        if (jobs) scenario.jobs = std::move(*jobs);
        validate(scenario, diagnostics);
        diagnostics.throw_errors();
        return scenario;
    });
}

/// The parts of a workbook, with a line "====" between them. Changes to a whole archive would seldom pass its
/// checksums.
bool fuzz_sheet(std::string_view bytes) {
    testing::ZipParts parts = testing::workbook_parts("");
    for (const char* name : {"xl/one.xml", "xl/texts.xml", "xl/styles.xml", "xl/workbook.xml", "xl/two.xml",
                             "xl/_rels/workbook.xml.rels"}) {
        if (!bytes.empty()) parts[name] = take_until(bytes, "====\n");
    }
    return fuzz_csv(testing::zip_of(parts, testing::Packing::stored));
}

bool accepts_value(const std::function<void()>& parse) {
    try {
        parse();
        return true;
    } catch (const ValueError& error) {
        expect(is_utf8(error.what()), "a message is valid text", error.what());
        return false;
    }
}

void check_time(Time time, TimeUnit unit, InstantReader& reader, std::string_view text) {
    if (time == kNever) return;  // A placeholder for a missing date.
    const bool reads_back = accepts_value([&] {
        expect(parse_signed_duration(duration_text(time, unit), unit) == time, "a duration reads back", text);
        expect(parse_signed_duration(text_with_unit(time), unit) == time, "a duration with its unit reads back", text);
        if (const std::optional<std::string> date = date_text(time, reader.rules().start)) {
            expect(reader.instant(*date, unit, IfEarly::keep, {}) == time, "a date reads back", text);
        }
    });
    expect(reads_back, "what is written can be read", text);
}

/// One value a line. The first is the start, and the first byte also picks the unit and the order of dates.
bool fuzz_times(std::string_view bytes) {
    if (bytes.empty() || !is_utf8(bytes.substr(1))) return false;
    const unsigned choice = static_cast<unsigned char>(bytes.front());
    bytes.remove_prefix(1);
    const auto unit = static_cast<TimeUnit>(choice % 4);
    Diagnostics diagnostics;
    InstantReader reader(diagnostics, {}, [all = bytes](const auto& notice) mutable {
        while (!all.empty()) notice(take_until(all, "\n"));
    });
    if (choice / 4 % 4 < kDateOrderNames.size()) reader.set_order(static_cast<DateOrder>(choice / 4 % 4));
    bool accepts_all = accepts_value([&] { reader.set_start(take_until(bytes, "\n")); });
    while (!bytes.empty()) {
        const std::string_view text = take_until(bytes, "\n");
        accepts_value([&] { expect(std::isfinite(parse_share(text)), "a number is finite", text); });
        accepts_value([&] { (void)parse_int(text); });
        accepts_all &=
            accepts_value([&] { check_time(reader.instant(text, unit, IfEarly::keep, {}), unit, reader, text); });
    }
    return accepts_all;
}

bool fuzz_benchmark(std::string_view format, std::string_view bytes) {
    const std::filesystem::path path = scratch().write("wt3.txt", bytes);
    if (!try_reading([&] { return import_scenario(format, path, 1); })) return false;
    try_reading([&] { return import_scenario(format, path, 2); });
    return true;
}

/// The tables of a model in a fixed order, with a line "====" between them.
bool fuzz_smt2020(std::string_view bytes) {
    for (const std::string name :
         {"part", "tool", "route", "setup", "setupgrp", "fromto", "downcal", "pmcal", "attach", "order", "WIP"}) {
        const std::string_view table = take_until(bytes, "====\n");
        // A route file must not lie outside the scratch folder.
        if (name == "part" && table.find_first_of("/\\") != std::string_view::npos) return false;
        scratch().write(name + ".txt", table);
    }
    return try_reading([] { return import_scenario("smt2020", scratch().folder()); });
}

}  // namespace

const std::map<std::string, Target, std::less<>>& targets() {
    static const auto kTargets = [] {
        std::map<std::string, Target, std::less<>> all{{"scenario", fuzz_scenario}, {"csv", fuzz_csv},
                                                       {"xlsx", fuzz_csv},          {"sheet", fuzz_sheet},
                                                       {"times", fuzz_times},       {"smt2020", fuzz_smt2020}};
        for (const std::string& format : import_formats()) {
            all.try_emplace(format, [format](std::string_view bytes) { return fuzz_benchmark(format, bytes); });
        }
        return all;
    }();
    return kTargets;
}

}  // namespace lotflow::fuzz
