#include "cli/output/destination.hpp"

#include <algorithm>
#include <exception>
#include <fstream>
#include <iterator>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "cli/input/option.hpp"
#include "cli/input/record_file.hpp"
#include "cli/output/console.hpp"

namespace lotflow::cli {
namespace {

constexpr const char* kPageFile = "report.html";
constexpr const char* kSecuredFile = "latest-front.json";

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
        throw InputError(option_position(folder.string()), "cannot make the folder for --out: " + error.message());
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
    throw InputError(option_position("--out"),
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

FileDestination::FileDestination(std::optional<std::string> file, const Paths& inputs) : file_(std::move(file)) {
    if (file_ == "-" || file_ == "/dev/stdout") file_.reset();
    if (file_) check_writable(*file_, inputs);
}

void FileDestination::write(std::string_view contents) const { file_ ? write_file(*file_, contents) : print(contents); }

ReportDestination::ReportDestination(const OutputOptions& options, std::vector<std::string> file_names,
                                     const Paths& inputs, RunRecord record)
    : json_(options.json), file_names_(std::move(file_names)), record_(std::move(record)) {
    if (!options.folder) return;
    const std::filesystem::path folder = *options.folder;
    folder_ = folder;
    make_folder(folder);
    lock_.emplace(folder);
    record_.files.insert(record_.files.end(), file_names_.begin(), file_names_.end());
    record_.files.emplace_back(kPageFile);
    for (const std::string& name : record_.files) check_writable(folder / name, inputs);
    check_writable(folder / kRecordFile, inputs);
    check_writable(folder / kSecuredFile, inputs);
    for (FileText& copy : record_.copies) {
        copy.path = folder / copy.path;
        make_folder(copy.path.parent_path());
        check_writable(copy.path, inputs);
    }
    earlier_results_ = earlier_results(folder);
    for (const std::string& name : earlier_results_) refuse_if_source(folder / name, inputs);
}

void ReportDestination::save_record() {
    if (!folder_) return;
    for (const FileText& copy : std::exchange(record_.copies, {})) write_files({&copy, 1});
    write_file(*folder_ / kRecordFile, record_.json());
}

void ReportDestination::secure_front(const std::string& json) {
    if (!folder_) return;
    const bool takes_its_name =
        std::ranges::count(file_names_, kFrontFile) > 0 && !holds_other_text(*folder_ / kFrontFile, json);
    FileText front{*folder_ / (takes_its_name ? kFrontFile : kSecuredFile), json};
    // A disk that is full is reported with the other files.
    const bool is_written = !failure_of([&] { write_files({&front, 1}); });
    if (is_written && !takes_its_name) secured_ = std::move(front);
}

/// The folder then holds its earlier results and nothing else.
void ReportDestination::move_secured_front_away() const {
    if (!secured_) return;
    std::filesystem::path place = secured_->path;
    failure_of([&] {
        const auto elsewhere =
            std::filesystem::temp_directory_path() / fmt::format("lotflow-{}-{}", getpid(), kFrontFile);
        std::filesystem::copy_file(secured_->path, elsewhere);
        std::filesystem::remove(std::exchange(place, elsewhere));
    });
    print_message(fmt::format("The front is saved as {}.", place.string()));
}

void ReportDestination::save(const Report& report, const Maker& page) {
    if (!folder_) return;
    const std::filesystem::path& folder = *folder_;
    std::vector<FileText> files = std::exchange(record_.copies, {});
    std::vector<std::string> contents = report.file_contents();
    for (std::size_t file = 0; file < contents.size() && file < file_names_.size(); ++file)
        files.push_back({folder / file_names_[file], std::move(contents[file])});

    std::exception_ptr failure;
    const auto make = [&](const std::string& name, const Maker& maker) {
        const std::exception_ptr own = !maker ? nullptr : failure_of([&] {
            std::string text = maker();
            files.push_back({folder / name, std::move(text)});
        });
        if (maker && !own) return;
        std::erase(record_.files, name);
        print_warning({option_position((folder / name).string()),
                       own ? "it could not be made; the other results are saved" : "it is left out, to end quickly"});
        if (!failure) failure = own;
    };
    if (contents.size() < file_names_.size()) make(file_names_.back(), last_file_);
    make(kPageFile, page);
    files.push_back({folder / kRecordFile, record_.json()});
    if (const std::exception_ptr unwritten = failure_of([&] { write_files(files); })) {
        move_secured_front_away();
        std::rethrow_exception(unwritten);
    }
    std::error_code absent;
    if (secured_) std::filesystem::remove(secured_->path, absent);

    std::erase_if(earlier_results_,
                  [&](const std::string& name) { return std::ranges::count(record_.files, name) > 0; });
    if (!earlier_results_.empty()) {
        print_warning(
            {option_position(folder.string()), fmt::format("left from an earlier run, and no result of this one: {}",
                                                           fmt::join(earlier_results_, ", "))});
    }
    if (failure) std::rethrow_exception(failure);
}

void ReportDestination::write(const Report& report, const Maker& page) {
    // Files come first, so that a pager which quits early does not cost the result.
    const std::exception_ptr unsaved = failure_of([&] { save(report, page); });
    const std::exception_ptr unprinted = failure_of([&] { print(json_ ? report.json() : report.text()); });
    if (unsaved || unprinted) std::rethrow_exception(unsaved ? unsaved : unprinted);
}

}  // namespace lotflow::cli
