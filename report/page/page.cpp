#include "report/page/page.hpp"

#include <filesystem>

#include "embedded/page_html.hpp"

namespace lotflow::report {
namespace {

std::string with_all_replaced(std::string_view text, std::string_view old_part, std::string_view new_part) {
    std::string result;
    for (std::size_t at = text.find(old_part); at != std::string_view::npos; at = text.find(old_part)) {
        result.append(text.substr(0, at)).append(new_part);
        text.remove_prefix(at + old_part.size());
    }
    return result.append(text);
}

Cell start_microseconds(const Scenario& scenario) {
    return scenario.start ? Cell(in_microseconds(scenario.start->time_since_epoch())) : Cell();
}

}  // namespace

Page::Page(const char* kind, const std::string& name, const std::string& path, const Scenario& scenario) {
    const std::string file = std::filesystem::path(path).filename().string();
    add("kind", Json::value(kind));
    add("title", Json::value(name.empty() ? file : name));
    add("file", Json::value(file));
    add("version", Json::value(LOTFLOW_VERSION));
    add("unit", Json::value(symbol_of(scenario.time_unit)));
    add("start", Json::value(start_microseconds(scenario)));
}

std::size_t Page::pooled(const Json& value) {
    const auto [place, is_new] = places_.try_emplace(value.text(), pool_.size());
    if (is_new) {
        pool_.push_back(value);
        pool_bytes_ += value.text().size();
    }
    return place->second;
}

std::string Page::html() const {
    std::vector<Json::Member> members = members_;
    members.push_back({"summary", Json::texts(summary_)});
    members.push_back({"doubts", Json::texts(doubts_)});
    members.push_back({"pool", Json::list(pool_)});
    // With no "<" left, no name can end the script element or open a comment in it.
    const std::string data = with_all_replaced(Json::document(members), "<", "\\u003c");
    return with_all_replaced(embedded::page_html(), "/*DATA*/", data);
}

}  // namespace lotflow::report
