#include "report/folders/destination.hpp"

#include <algorithm>
#include <exception>
#include <fstream>
#include <iterator>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "model/io/scenario_writer.hpp"
#include "model/io/text/text_file.hpp"
#include "report/monitoring/host.hpp"
#include "report/parts/front_report.hpp"
#include "report/table.hpp"

namespace lotflow::report {
namespace {

constexpr const char* kSpareFrontFile = "latest-front.json";

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) throw InputError(position_of(folder.string()), "cannot make the folder for --out: " + error.message());
}

/// The files that the folder's record lists, as far as they are still there.
std::vector<std::string> earlier_results(const std::filesystem::path& folder) {
    std::error_code absent;
    if (!std::filesystem::is_regular_file(folder / kRecordFile, absent)) return {};
    try {
        std::vector<std::string> names = read_record(folder / kRecordFile).files;
        std::erase_if(names, [&](const std::string& name) { return !std::filesystem::exists(folder / name, absent); });
        return names;
    } catch (const InputError&) {
        return {};
    }
}

/// A replay is quick, and must not cost the page and the record of a long search.
void refuse_if_source(const std::filesystem::path& result, const Paths& inputs) {
    if (std::ranges::none_of(inputs, [&](const auto& input) { return is_same_file(result, input); })) return;
    throw InputError(position_of("--out"),
                     fmt::format("this would replace the {} and {} of the run that wrote {}; choose another folder",
                                 kPageFile, kRecordFile, result.string()));
}

bool holds_other_text(const std::filesystem::path& file, const std::string& text) {
    std::error_code absent;
    if (!std::filesystem::exists(file, absent)) return false;
    if (std::filesystem::file_size(file, absent) != text.size()) return true;
    std::ifstream stream(file, std::ios::binary);
    return !std::equal(text.begin(), text.end(), std::istreambuf_iterator(stream));
}

/// Null if the action succeeds.
std::exception_ptr failure_of(const std::function<void()>& action) {
    try {
        action();
    } catch (...) {
        return std::current_exception();
    }
    return nullptr;
}

}  // namespace

Destination::Destination(const std::optional<std::string>& folder, const RunRecord& record, const Monitor& monitor)
    : monitor_(monitor), unfinished_(host_of(monitor).unfinished_files) {
    if (!folder) return;
    folder_ = *folder;
    make_folder(folder_);
    lock_.emplace(folder_);

    if (record.resolved) copies_.push_back({folder_ / record.input, to_yaml(record.resolved->scenario())});
    for (const RunRecord::Copy& copy : record.copies) {
        const std::filesystem::path path = folder_ / copy.file.path;
        if (copy.original.empty() || !is_same_file(copy.original, path)) copies_.push_back({path, copy.file.text});
    }

    const auto claim = [&](const std::filesystem::path& file) { check_writable(file, record.sources, unfinished_); };
    for (const std::string& name : record.files) claim(folder_ / name);
    claim(folder_ / kRecordFile);
    claim(folder_ / kSpareFrontFile);
    for (const FileText& copy : copies_) {
        make_folder(copy.path.parent_path());
        claim(copy.path);
    }
    earlier_results_ = earlier_results(folder_);
    for (const std::string& name : earlier_results_) refuse_if_source(folder_ / name, record.sources);
}

void Destination::save_record(const RunRecord& record) {
    for (const FileText& copy : std::exchange(copies_, {})) write_files({&copy, 1}, unfinished_);
    write_file(folder_ / kRecordFile, record.json(), unfinished_);
}

void Destination::secure_front(const std::string& json, const RunRecord& record) {
    const bool takes_its_name =
        std::ranges::count(record.files, kFrontFile) > 0 && !holds_other_text(folder_ / kFrontFile, json);
    const std::filesystem::path path = folder_ / (takes_its_name ? kFrontFile : kSpareFrontFile);
    // A disk that is full is reported with the other files.
    if (failure_of([&] { write_file(path, json, unfinished_); })) return;
    if (takes_its_name) {
        early_files_.emplace_back(kFrontFile);
    } else {
        spare_front_ = path;
    }
}

/// The folder then holds its earlier results and nothing else.
void Destination::move_spare_front_away() const {
    if (!spare_front_) return;
    std::filesystem::path place = *spare_front_;
    failure_of([&] {
        const auto elsewhere =
            std::filesystem::temp_directory_path() / fmt::format("lotflow-{}-{}", getpid(), kFrontFile);
        std::filesystem::copy_file(place, elsewhere);
        std::filesystem::remove(std::exchange(place, elsewhere));
    });
    note(monitor_, {{}, fmt::format("The front is saved as {}.", place.string())});
}

void Destination::warn_of_leftovers(const RunRecord& record) {
    std::erase_if(earlier_results_,
                  [&](const std::string& name) { return std::ranges::count(record.files, name) > 0; });
    if (earlier_results_.empty()) return;
    warn(monitor_,
         {position_of(folder_.string()),
          fmt::format("left from an earlier run, and no result of this one: {}", fmt::join(earlier_results_, ", "))});
}

std::string Destination::contents_of(const std::filesystem::path& name, const FolderReport& report) const {
    if (name == kPageFile) return report.page(folder_.string(), monitor_);
    return name.extension() == ".csv" ? to_csv(report.table(name.stem().string(), monitor_)) : report.json();
}

void Destination::save(const FolderReport& report, std::span<const std::string> left_out) {
    if (folder_.empty()) return;
    RunRecord record = report.record();
    std::vector<FileText> files = std::exchange(copies_, {});
    std::exception_ptr unmade;
    for (const std::string& name : report.record().files) {
        if (std::ranges::count(early_files_, name) > 0) continue;
        const char* excuse = "it is left out, to end quickly";
        if (std::ranges::count(left_out, name) == 0) {
            const std::exception_ptr failure = failure_of([&] {
                std::string text = contents_of(name, report);
                files.push_back({folder_ / name, std::move(text)});
            });
            if (!failure) continue;
            if (!unmade) unmade = failure;
            excuse = "it could not be made; the other results are saved";
        }
        std::erase(record.files, name);
        warn(monitor_, {position_of((folder_ / name).string()), excuse});
    }
    files.push_back({folder_ / kRecordFile, record.json()});

    if (const std::exception_ptr unwritten = failure_of([&] { write_files(files, unfinished_); })) {
        move_spare_front_away();
        std::rethrow_exception(unwritten);
    }
    std::error_code absent;
    if (spare_front_) std::filesystem::remove(*spare_front_, absent);
    warn_of_leftovers(record);
    if (unmade) std::rethrow_exception(unmade);
}

void Destination::save_and_tell(const FolderReport& report, const Result& result,
                                std::span<const std::string> left_out) {
    // Files come first, so that a pager which quits early does not cost the result.
    const std::exception_ptr unsaved = failure_of([&] { save(report, left_out); });
    const std::exception_ptr untold = failure_of([&] {
        if (monitor_.on_result) monitor_.on_result(result);
    });
    if (unsaved || untold) std::rethrow_exception(unsaved ? unsaved : untold);
}

}  // namespace lotflow::report
