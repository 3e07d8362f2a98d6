#include "lotflow/model/importers/smt2020/table.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "lotflow/model/readers/text/csv.hpp"
#include "lotflow/model/scenario/spelling.hpp"

namespace lotflow::smt2020 {
namespace {

constexpr std::int64_t kMegabytes = 32;
constexpr std::string_view kComment = "IGNORE";

const std::string_view* find_name(Names names, std::string_view text) {
    const std::string lower = lower_case(text);
    return std::find_if(names.begin(), names.end(), [&](std::string_view name) { return lower_case(name) == lower; });
}

bool is_ascii(std::string_view text) {
    return std::all_of(text.begin(), text.end(), [](unsigned char code) { return code < 0x80; });
}

/// Takes a number of up to four digits and the mark after it. -1 if they are not there.
int take_part(std::string_view& rest, std::string_view mark) {
    const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
    rest.remove_prefix(digits.size());
    if (digits.empty() || digits.size() > 4 || !rest.starts_with(mark)) return -1;
    rest.remove_prefix(mark.size());
    return parse_int(digits);
}

Time parse_date(std::string_view text) {
    using namespace std::chrono;
    std::string_view rest = text;
    const int month_number = take_part(rest, "/");
    const int day_number = take_part(rest, "/");
    const int year_number = take_part(rest, "");
    const year_month_day date = year{year_number < 100 ? year_number + 2000 : year_number} / month_number / day_number;
    const bool has_clock = rest.starts_with(' ') && rest.find(':') != std::string_view::npos;
    if (std::min({month_number, day_number, year_number}) >= 0 && std::max(month_number, day_number) <= 31 &&
        date.ok() && (rest.empty() || has_clock)) {
        const Time clock = has_clock ? parse_duration(rest, TimeUnit::hours) : Time::zero();
        if (clock < days{1}) return sys_days{date}.time_since_epoch() + clock;
    }
    throw ValueError(fmt::format("{} is not a date; write month/day/year, such as 01/31/18 07:30:00", in_quotes(text)));
}

/// The title of each column as we spell it; empty for one that is not known.
std::vector<std::string_view> titles_of(const std::vector<CsvCell>& header, Names columns, const TextFile& file) {
    std::vector<std::string_view> titles;
    for (const CsvCell& cell : header) {
        const std::string_view* known = find_name(columns, cell.text);
        if (known == columns.end()) {
            titles.push_back(lower_case(cell.text) == lower_case(kComment) ? kComment : "");
        } else if (std::find(titles.begin(), titles.end(), *known) == titles.end()) {
            titles.push_back(*known);
        } else {
            throw InputError(Locator(file).at(cell.offset), fmt::format("duplicate column {}; keep one", *known));
        }
    }
    if (std::find(titles.begin(), titles.end(), *columns.begin()) == titles.end()) {
        throw InputError(
            Locator(file).at(header.front().offset),
            fmt::format("the header has no column {}; the first row names the columns, with tabs between them",
                        *columns.begin()));
    }
    return titles;
}

}  // namespace

const Row::Cell* Row::find(std::string_view column) const {
    const auto cell = std::find_if(cells_.begin(), cells_.end(), [&](const Cell& one) { return one.column == column; });
    return cell == cells_.end() ? nullptr : &*cell;
}

const Position& Row::position(std::string_view column) const {
    const Cell* cell = find(column);
    return cell != nullptr ? cell->position : position_;
}

std::string_view Row::text_or_empty(std::string_view column) const {
    const Cell* cell = find(column);
    return cell != nullptr ? std::string_view(cell->text) : std::string_view();
}

const std::string& Row::text(std::string_view column) const {
    const Cell* cell = find(column);
    if (cell == nullptr) refuse(column, "this row needs a value in that column");
    return cell->text;
}

double Row::percentage(std::string_view column) const {
    return parsed(column, [](std::string_view text) {
        const double share = parse_share(text.ends_with('%') ? std::string(text) : fmt::format("{}%", text));
        if (share < 0 || share > 1) throw ValueError(fmt::format("{} is not from 0 to 100", in_quotes(text)));
        return share;
    });
}

Time Row::duration(std::string_view column, std::string_view unit_column) const {
    // A plain number: its unit has a column of its own.
    if (parsed(column, parse_number) == 0) return Time::zero();
    const TimeUnit unit = parsed(unit_column, parse_time_unit);
    return parsed(column, [unit](std::string_view text) { return parse_duration(text, unit); });
}

Time Row::date(std::string_view column) const { return parsed(column, parse_date); }

Distribution Row::distribution(std::string_view kind, std::string_view mean, std::string_view spread,
                               std::string_view unit) const {
    const std::size_t shape = one_of(kind, {"uniform", "exponential", "constant", ""});
    const Time centre = duration(mean, unit);
    if (shape == 0) {
        const Time half_width = duration(spread, unit);
        if (half_width > centre) refuse(spread, fmt::format("this half-width is more than the mean in {}", mean));
        if (half_width == Time::zero()) return centre;
        return Distribution::uniform(centre - half_width, centre + half_width);
    }
    if (has(spread) && duration(spread, unit) != Time::zero())
        refuse(spread, "only a uniform time has a second parameter");
    return shape == 1 ? Distribution::exponential(centre) : Distribution(centre);
}

std::size_t Row::one_of(std::string_view column, Names supported) const {
    const std::string_view* found = find_name(supported, text_or_empty(column));
    if (found != supported.end()) return static_cast<std::size_t>(found - supported.begin());
    std::vector<std::string_view> choices;
    for (const std::string_view name : supported) choices.push_back(name.empty() ? "nothing" : name);
    refuse(column, fmt::format("{} is not supported; write {}", in_quotes(text(column)), fmt::join(choices, " or ")));
}

void Row::only_with(std::string_view needed, Names columns) const {
    for (const std::string_view column : columns) {
        if (has(column) && !has(needed))
            refuse(column, fmt::format("this means nothing without a value in {}", needed));
    }
}

void Row::refuse(std::string_view column, std::string_view cause) const {
    throw InputError(position(column), fmt::format("{}: {}", column, cause));
}

std::vector<Row> read_table(const std::filesystem::path& path, Names columns) {
    const TextFile file = read_text(path, kMegabytes);
    CsvRows lines(file, '\t');
    std::vector<CsvCell> header;
    if (!lines.next(header)) return {};
    const std::vector<std::string_view> titles = titles_of(header, columns, file);
    Locator locator(file);
    std::vector<Row> rows;
    for (std::vector<CsvCell> line; lines.next(line);) {
        const Position start = locator.at(line.front().offset);
        std::vector<Row::Cell> cells;
        for (std::size_t index = 0; index < line.size(); ++index) {
            const std::string_view title = index < titles.size() ? titles[index] : "";
            CsvCell& cell = line[index];
            // A comment runs to the end of its line.
            if (title == kComment && index + 1 == titles.size()) break;
            if (cell.text.empty() || title == kComment) continue;
            if (title.empty()) {
                const std::string written = index < header.size() ? header[index].text : "";
                throw InputError(locator.at(cell.offset),
                                 fmt::format("{} is not supported: {}", in_quotes(cell.text),
                                             unknown_name("column", written,
                                                          std::vector<std::string>(columns.begin(), columns.end()))));
            }
            if (file.is_guessed && !is_ascii(cell.text)) {
                throw InputError(locator.at(cell.offset),
                                 "this name is in an unknown encoding; save the file as UTF-8");
            }
            cells.push_back({title, std::move(cell.text), locator.at(cell.offset)});
        }
        if (!cells.empty()) rows.emplace_back(start, std::move(cells));
    }
    return rows;
}

}  // namespace lotflow::smt2020
