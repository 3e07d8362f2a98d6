#include "lotflow/cli/output/destination.hpp"

#include <exception>
#include <utility>

#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/output/console.hpp"

namespace lotflow::cli {
namespace {

constexpr const char* kPageFile = "report.html";

void make_folder(const std::filesystem::path& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
        throw InputError(option_position(folder.string()), "cannot make the folder for --out: " + error.message());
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
    record_.files.insert(record_.files.end(), file_names_.begin(), file_names_.end());
    record_.files.emplace_back(kPageFile);
    for (const std::string& name : record_.files) check_writable(folder / name, inputs);
    check_writable(folder / kRecordFile, inputs);
    for (FileText& copy : record_.copies) {
        copy.path = folder / copy.path;
        make_folder(copy.path.parent_path());
        check_writable(copy.path, inputs);
    }
}

void ReportDestination::save_record() {
    if (!folder_) return;
    for (const FileText& copy : std::exchange(record_.copies, {})) write_files({&copy, 1});
    write_file(*folder_ / kRecordFile, record_.json());
}

void ReportDestination::save(const Report& report, const std::function<std::string()>& page) {
    if (!folder_) return;
    const std::filesystem::path& folder = *folder_;
    std::vector<FileText> files = std::exchange(record_.copies, {});
    std::vector<std::string> contents = report.file_contents();
    for (std::size_t file = 0; file < file_names_.size(); ++file)
        files.push_back({folder / file_names_[file], std::move(contents.at(file))});
    // The page runs simulations of its own, whose failure must not cost the other files.
    const std::exception_ptr failure = failure_of([&] {
        std::string html = page();
        files.push_back({folder / kPageFile, std::move(html)});
    });
    if (failure) std::erase(record_.files, kPageFile);
    files.push_back({folder / kRecordFile, record_.json()});
    write_files(files);
    if (failure) std::rethrow_exception(failure);
}

void ReportDestination::write(const Report& report, const std::function<std::string()>& page) {
    // Files come first, so that a pager which quits early does not cost the result.
    const std::exception_ptr unsaved = failure_of([&] { save(report, page); });
    const std::exception_ptr unprinted = failure_of([&] { print(json_ ? report.json() : report.text()); });
    if (unsaved || unprinted) std::rethrow_exception(unsaved ? unsaved : unprinted);
}

}  // namespace lotflow::cli
