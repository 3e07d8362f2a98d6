#include "model/io/importers/benchmark_file.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/io/text/scalars.hpp"
#include "model/io/text/scanning.hpp"
#include "model/scenario/diagnostics.hpp"

namespace lotflow {
namespace {

/// Takes a word and the spaces after it off the front of a line that starts with one.
std::string_view take_word(std::string_view& rest) {
    const std::string_view word =
        scanning::take_while(rest, [](char letter) { return letter != ' ' && letter != '\t'; });
    rest = trim(rest);
    return word;
}

/// Prose such as "instance ft06" or "Lawrence 10x5 instance (Table 3, instance 1)". A line that starts with a number or
/// is mostly numbers is data, so that a slip in it is reported.
bool is_caption(std::string_view line) {
    using namespace scanning;
    if (std::none_of(line.begin(), line.end(), is_digit)) return true;
    if (std::count_if(line.begin(), line.end(), is_letter) < 3) return false;
    int words = 0;
    int numbers = 0;
    for (; !line.empty(); ++words) {
        const std::string_view word = take_word(line);
        if (!std::all_of(word.begin(), word.end(), is_digit)) continue;
        if (words == 0) return false;
        ++numbers;
    }
    return 2 * numbers <= words;
}

/// A line of marks alone keeps them, and is reported.
std::string_view without_end_marks(std::string_view line) {
    while (line.ends_with(" -1") || line.ends_with("\t-1")) line = trim(line.substr(0, line.size() - 2));
    return line;
}

}  // namespace

BenchmarkFile::BenchmarkFile(const ImportTask& task, Form form)
    : file_(read_text(task.path, limits::kImportMegabytes)),
      locator_(file_),
      name_(decode_text(task.path.stem().string(), file_.position).text) {
    bool has_marks = false;
    bool lacks_marks = false;
    for (std::string_view rest = file_.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        const std::string_view content = trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
        if (!is_caption(content)) {
            const std::string_view numbers =
                form == Form::lines_may_end_in_marks ? without_end_marks(content) : content;
            read_line(numbers, form, task.diagnostics);
            lacks_marks = numbers.size() == content.size();
            has_marks |= !lacks_marks;
        } else if (!content.empty()) {
            captions_.emplace_back(content, size());
        }
    }
    task.diagnostics.throw_errors();
    if (numbers_.empty()) refuse("this file holds no numbers");
    if (has_marks && lacks_marks)
        task.diagnostics.warning(place(size() - 1), "the last line does not end in -1 -1, so the file may be cut off");
}

void BenchmarkFile::read_line(std::string_view line, Form form, Diagnostics& diagnostics) {
    for (Line& numbers = lines_.emplace_back(Line{.first = size()}); !line.empty(); ++numbers.size) {
        const std::string_view word = take_word(line);
        Number& number = numbers_.emplace_back(Number{0, static_cast<std::size_t>(word.data() - file_.text.data())});
        // A file of several instances has more such headers, and no job's line has just three numbers.
        const bool ends_header = numbers.size == 2 && line.empty();
        const bool is_decimal = word.find_first_not_of("0123456789.,") == std::string_view::npos &&
                                word.find_first_of(".,") != std::string_view::npos;
        if (ends_header && is_decimal && form == Form::header_may_end_in_decimal) continue;
        try {
            number.value = parse_integer(word);
        } catch (const ValueError& error) {
            diagnostics.error(place(size() - 1), fmt::format("{}, or start a comment with #", error.what()));
        }
        if (number.value < 0) {
            diagnostics.error(place(size() - 1), fmt::format("{} is negative; it must be 0 or more", number.value));
        }
    }
}

void BenchmarkFile::limit_instance(std::size_t index, std::size_t machines, std::size_t operations) const {
    const auto limit = [&](std::size_t count, std::string_view what, std::int64_t most) {
        if (count <= static_cast<std::size_t>(most)) return;
        refuse_at(index, fmt::format("this instance has {} {}; the limit is {}", count, what, most));
    };
    limit(machines, "machines", limits::kImportMachines);
    limit(operations, "operations", limits::kImportOperations);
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
    throw InputError(place(index), std::move(message));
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
