#include "lotflow/model/importers/benchmark_file.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "lotflow/model/readers/text/scalars.hpp"
#include "lotflow/model/scenario/diagnostics.hpp"

namespace lotflow {
namespace {

/// Benchmark files are small, and each number takes several times its size in memory.
constexpr std::int64_t kMegabytes = 32;

}  // namespace

BenchmarkFile::BenchmarkFile(const std::filesystem::path& path, Header header)
    : file_(read_text(path, kMegabytes)), name_(decode_text(path.stem().string(), file_.position).text) {
    for (std::string_view rest = file_.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        read_line(line.substr(0, std::min(line.find('#'), line.find("//"))), header);
    }
    if (numbers_.empty()) refuse("this file holds no numbers");
}

void BenchmarkFile::read_line(std::string_view line, Header header) {
    if (line.find_first_of("0123456789") == std::string_view::npos) return;
    Line& numbers = lines_.emplace_back(Line{.first = numbers_.size()});
    for (line = trim(line); !line.empty(); ++numbers.size) {
        const std::string_view word = line.substr(0, line.find_first_of(" \t"));
        line = trim(line.substr(word.size()));
        numbers_.push_back({0, static_cast<std::size_t>(word.data() - file_.text.data())});
        const bool ends_header = lines_.size() == 1 && numbers.size == 2 && line.empty();
        if (ends_header && header == Header::may_end_in_decimal &&
            word.find_first_not_of("0123456789.,") == std::string_view::npos)
            continue;
        try {
            numbers_.back().value = parse_integer(word);
        } catch (const ValueError& error) {
            refuse_at(size() - 1, fmt::format("{}, or start a comment with #", error.what()));
        }
        if (numbers_.back().value < 0) refuse_at(size() - 1, fmt::format("{} is negative; it must be 0 or more", word));
    }
}

Time BenchmarkFile::time(std::size_t index) const {
    const Time unit = length_of(Scenario{}.time_unit);
    const std::int64_t value = (*this)[index];
    if (value > kMaxTime / unit)
        refuse_at(index, fmt::format("{} is above the largest time, {}", value, kMaxTime / unit));
    return value * unit;
}

void BenchmarkFile::refuse(std::string message) const { throw InputError(file_.position, std::move(message)); }

void BenchmarkFile::refuse_at(std::size_t index, std::string message) const {
    throw InputError(Locator(file_).at(numbers_[index].offset), std::move(message));
}

Scenario BenchmarkFile::scenario_for(int instance, std::size_t count, Objective objective) const {
    if (instance < 1 || static_cast<std::size_t>(instance) > count) {
        refuse(fmt::format("there is no instance {}; instances count from 1, and this file holds {}", instance, count));
    }
    Scenario scenario;
    scenario.name = count > 1 ? fmt::format("{} instance {}", name_, instance) : name_;
    scenario.objectives = {objective};
    scenario.source.position = file_.position;
    return scenario;
}

Machine sequenced_machine(std::string name) {
    Machine machine{.name = std::move(name)};
    machine.dispatch.emplace_back().name = "sequence";
    return machine;
}

}  // namespace lotflow
