#include "optimizer/experiments/studies/journal.hpp"

#include <charconv>
#include <fstream>
#include <optional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/io/text/text_file.hpp"
#include "optimizer/run/checkpoint.hpp"
#include "optimizer/run/digest.hpp"

namespace lotflow {
namespace {

constexpr std::string_view kSignature = "lotflow study journal, format ";

std::string with_checksum(std::string_view body) {
    Digest digest;
    add_text(digest, body);
    return fmt::format("{} {:016x}", body, digest.checksum());
}

/// Nothing unless the line is the intact record of this run.
std::optional<RunResult> parse_run(std::string_view line, std::size_t run, std::size_t point_size) {
    const std::string_view body = line.substr(0, line.rfind(' '));
    if (with_checksum(body) != line) return std::nullopt;
    std::vector<double> numbers;
    for (std::size_t at = 0; at < body.size(); ++at) {
        const auto parsed = std::from_chars(body.data() + at, body.data() + body.size(), numbers.emplace_back());
        if (parsed.ec != std::errc{}) return std::nullopt;
        at = static_cast<std::size_t>(parsed.ptr - body.data());
    }
    const bool has_whole_points = numbers.size() > 2 && (numbers.size() - 2) % point_size == 0;
    if (!has_whole_points || numbers[0] != static_cast<double>(run + 1)) return std::nullopt;
    return RunResult{.values = {numbers.begin() + 2, numbers.end()}, .violation = numbers[1]};
}

std::string why_foreign(std::string_view header) {
    if (!header.starts_with(kSignature)) return "this is not the journal of a study; choose another folder";
    header.remove_prefix(kSignature.size());
    const std::string_view format = header.substr(0, header.find(','));
    if (format != fmt::to_string(kJournalFormat)) {
        return fmt::format("this folder has format {}, but this lotflow reads format {}; use a newer lotflow", format,
                           kJournalFormat);
    }
    return "this folder holds the runs of a different study (its factors, counts, seed, settings or scenario differ); "
           "choose another folder, or delete this one";
}

}  // namespace

Journal::Journal(const std::filesystem::path& path, const Design& design, std::vector<RunResult>& results)
    : file_(path) {
    Position position = position_of(path.string());
    if (!file_.try_lock()) throw InputError(position, kStudyIsRunning);
    const std::string identity = fmt::format("{}{}, study {:016x},", kSignature, kJournalFormat, design.fingerprint());
    const std::string search = fmt::format("{} search {}", identity, kSearchRevision);
    const std::string results_mark = design.results_revision() == kFirstResultsRevision
                                         ? ""
                                         : fmt::format(", results {}", design.results_revision());
    const std::string header = search + results_mark;
    std::ifstream stream(path, std::ios::binary);
    std::string line;
    // A line that meets the end of the file was cut off as it was written.
    const auto read_whole_line = [&] { return std::getline(stream, line).good(); };
    const bool has_header = read_whole_line();
    if (!line.starts_with(identity) && (has_header || !identity.starts_with(line)))
        throw InputError(position, why_foreign(line));
    const std::size_t mark = std::min(line.find(", results"), line.size());
    is_of_other_search_ = has_header && line.substr(0, mark) != search;
    is_of_other_results_ = has_header && line.substr(mark) != results_mark;

    results.clear();
    std::size_t size = has_header ? line.size() + 1 : 0;
    for (; read_whole_line(); size += line.size() + 1) {
        std::optional<RunResult> result = parse_run(line, count_, design.point_size());
        if (!result || ++count_ > design.layout().run_count()) {
            position.line = static_cast<std::uint32_t>(results.size() + 2);
            throw InputError(position, "this line is damaged; delete it and all after it, and those runs are redone");
        }
        results.push_back(std::move(*result));
    }
    if (!stream.is_open() || stream.bad()) throw InputError(position, "cannot read the file");
    file_.truncate(size);
    if (!has_header) file_.append(header + '\n');
}

void Journal::append(const RunResult& result) {
    const std::string body = fmt::format("{} {} {}", count_ + 1, result.violation, fmt::join(result.values, " "));
    file_.append(with_checksum(body) + '\n');
    ++count_;
}

}  // namespace lotflow
