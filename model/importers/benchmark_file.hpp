#pragma once
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "lotflow/model/readers/text/text_file.hpp"
#include "lotflow/model/scenario/scenario.hpp"

namespace lotflow {

/// The whole numbers of a benchmark file, none of them negative. Captions (lines with no digit) and comments (from `#`
/// or `//`) are passed over.
class BenchmarkFile {
public:
    /// The numbers of one line, as a range of indices.
    struct Line {
        std::size_t first = 0;
        std::size_t size = 0;
    };

    /// The third number of a flexible job shop's first line is only for information. It then counts as 0.
    enum class Header : std::uint8_t { whole_numbers, may_end_in_decimal };

    /// Throws InputError, also if there are no numbers.
    explicit BenchmarkFile(const std::filesystem::path& path, Header header = Header::whole_numbers);

    /// The file's name without its folder and extension.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
    [[nodiscard]] std::size_t size() const { return numbers_.size(); }
    [[nodiscard]] std::int64_t operator[](std::size_t index) const { return numbers_[index].value; }
    /// The number as a time in the default unit. Throws InputError if it is too large.
    [[nodiscard]] Time time(std::size_t index) const;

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

    void read_line(std::string_view line, Header header);

    TextFile file_;
    std::string name_;
    std::vector<Number> numbers_;
    std::vector<Line> lines_;
};

/// A machine that takes the jobs strictly in sequence order.
[[nodiscard]] Machine sequenced_machine(std::string name);

}  // namespace lotflow
