#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "model/io/importers/formats.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// The whole numbers of a benchmark file, none of them negative. Captions and comments (from `#` or `//`) are passed
/// over.
class BenchmarkFile {
public:
    /// The numbers of one line, as a range of indices.
    struct Line {
        std::size_t first = 0;
        std::size_t size = 0;
    };

    /// The third number of a flexible job shop's first line is only for information. A decimal counts as 0.
    /// Some job shops end each job's line with "-1 -1", which is dropped.
    enum class Form : std::uint8_t { whole_numbers, header_may_end_in_decimal, lines_may_end_in_marks };

    /// Throws InputError, also if there are no numbers.
    explicit BenchmarkFile(const ImportTask& task, Form form = Form::whole_numbers);
    BenchmarkFile(const BenchmarkFile&) = delete;
    BenchmarkFile& operator=(const BenchmarkFile&) = delete;

    /// The file's name without its folder and extension.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
    /// The lines of words, each with the index of the number that follows it.
    [[nodiscard]] const std::vector<std::pair<std::string_view, std::size_t>>& captions() const { return captions_; }
    [[nodiscard]] std::size_t size() const { return numbers_.size(); }
    [[nodiscard]] std::int64_t operator[](std::size_t index) const { return numbers_[index].value; }
    /// The number as a time in the default unit. Throws InputError if it is too large.
    [[nodiscard]] Time time(std::size_t index) const;

    /// Asking for places in order takes linear time.
    [[nodiscard]] Position place(std::size_t index) const { return locator_.at(numbers_[index].offset); }
    /// Throws InputError at a number if the instance that starts there is past a limit.
    void limit_instance(std::size_t index, std::size_t machines, std::size_t operations) const;

    /// Throws InputError for the whole file, or for one of its numbers.
    [[noreturn]] void refuse(std::string message) const;
    [[noreturn]] void refuse_at(std::size_t index, std::string message) const;

    /// A named scenario, still empty, for one of the file's `count` instances. Throws InputError if there is no such.
    [[nodiscard]] Scenario scenario_for(int instance, std::size_t count, Objective objective) const;

private:
    struct Number {
        std::int64_t value;
        std::size_t offset;
    };

    void read_line(std::string_view line, Form form, Diagnostics& diagnostics);

    TextFile file_;
    mutable Locator locator_;
    std::string name_;
    std::vector<Number> numbers_;
    std::vector<Line> lines_;
    std::vector<std::pair<std::string_view, std::size_t>> captions_;
};

/// A machine that takes the jobs strictly in sequence order.
[[nodiscard]] Machine sequenced_machine(std::string name);

}  // namespace lotflow
