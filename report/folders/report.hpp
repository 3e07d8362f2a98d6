#pragma once
#include <filesystem>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "report/folders/run_record.hpp"
#include "report/monitor.hpp"
#include "report/table.hpp"

namespace lotflow::report {

/// What a Result stands for: the data of one call, in each of its forms.
class Report {
public:
    virtual ~Report() = default;

    [[nodiscard]] virtual std::string text() const = 0;
    /// It is made once, since it may be large and is wanted for several files.
    [[nodiscard]] const std::string& json() const {
        const std::lock_guard lock(mutex_);
        if (json_.empty()) json_ = make_json();
        return json_;
    }

    [[nodiscard]] virtual std::vector<std::string> table_names() const = 0;
    /// For one of those names.
    [[nodiscard]] virtual Table table(std::string_view name, const Monitor& monitor) const = 0;

private:
    [[nodiscard]] virtual std::string make_json() const = 0;

    mutable std::mutex mutex_;
    mutable std::string json_;
};

/// A report that fills a result folder. Its record names the files: the JSON, a CSV file for each table, and the page.
class FolderReport : public Report {
public:
    explicit FolderReport(RunRecord record) : record_(std::move(record)) {}

    [[nodiscard]] const RunRecord& record() const { return record_; }

    [[nodiscard]] std::vector<std::string> table_names() const final {
        std::vector<std::string> names;
        for (const std::filesystem::path file : record_.files) {
            if (file.extension() == ".csv") names.push_back(file.stem());
        }
        return names;
    }

    /// `folder` is where it goes, if that is known.
    [[nodiscard]] virtual std::string page(const std::optional<std::string>& folder, const Monitor& monitor) const = 0;
    /// Writes what a call with `out` would have put there during its work.
    virtual void keep_runs(const std::filesystem::path& /*folder*/, const Monitor& /*monitor*/) const {}

private:
    RunRecord record_;
};

}  // namespace lotflow::report
