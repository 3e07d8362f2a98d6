#include "lotflow/cli/output/destination.hpp"

#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/output/console.hpp"

namespace lotflow::cli {

FileDestination::FileDestination(std::optional<std::string> file, const Paths& inputs) : file_(std::move(file)) {
    if (file_ == "-" || file_ == "/dev/stdout") file_.reset();
    if (file_) check_writable(*file_, inputs);
}

void FileDestination::write(std::string_view contents) const { file_ ? write_file(*file_, contents) : print(contents); }

ReportDestination::ReportDestination(const OutputOptions& options, const std::vector<std::string>& file_names,
                                     const Paths& inputs)
    : json_(options.json) {
    if (!options.folder) return;
    const std::filesystem::path folder = *options.folder;
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error)
        throw InputError(option_position(folder.string()), "cannot make the folder for --out: " + error.message());
    for (const std::string& name : file_names) check_writable(files_.emplace_back(folder / name), inputs);
    check_writable(page_ = folder / "report.html", inputs);
}

void ReportDestination::write(const Report& report, const std::function<std::string()>& page) const {
    // Files come first, so that a pager which quits early does not cost the result.
    if (!files_.empty()) {
        const std::vector<std::string> contents = report.file_contents();
        for (std::size_t file = 0; file < files_.size(); ++file) write_file(files_[file], contents.at(file));
        write_file(page_, page());
    }
    print(json_ ? report.json() : report.text());
}

}  // namespace lotflow::cli
