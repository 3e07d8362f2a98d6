#pragma once
#include <string>
#include <unordered_map>
#include <vector>

#include "model/scenario/scenario.hpp"
#include "report/formats/json.hpp"

namespace lotflow::report {

/// The data of one report.html, as assets/types.ts describes it.
class Page {
public:
    /// Without a `name`, the title is that of the file at `path`.
    Page(const char* kind, const std::string& name, const std::string& path, const Scenario& scenario);

    /// A sentence on what was done.
    void say(std::string sentence) { summary_.push_back(std::move(sentence)); }
    /// What a reader must know before relying on the page.
    void warn(std::string doubt) { doubts_.push_back(std::move(doubt)); }
    /// `name` must outlive the page.
    void add(std::string_view name, Json value) { members_.push_back({name, std::move(value)}); }

    /// The index of the value in the page's pool, which holds once what many schedules have in common.
    [[nodiscard]] std::size_t pooled(const Json& value);
    [[nodiscard]] std::size_t pool_bytes() const { return pool_bytes_; }

    /// The whole file.
    [[nodiscard]] std::string html() const;

private:
    std::vector<Json::Member> members_;
    std::vector<std::string> summary_;
    std::vector<std::string> doubts_;
    std::vector<Json> pool_;
    std::unordered_map<std::string, std::size_t> places_;
    std::size_t pool_bytes_ = 0;
};

}  // namespace lotflow::report
