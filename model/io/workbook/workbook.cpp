#include "model/io/workbook/workbook.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "model/io/text/text_file.hpp"
#include "model/io/workbook/xml.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow::workbook {
namespace {

/// A part that another refers to.
struct Link {
    /// The last word of its type, such as "worksheet".
    std::string kind;
    std::string part;
};

/// By their ids. An empty name stands for the archive itself.
std::map<std::string, Link> links_of(const Archive& archive, const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const pugi::xml_document document = read_document(archive.open(folder / "_rels" / (part.filename() += ".rels")));
    std::map<std::string, Link> links;
    for (const pugi::xml_node link : document.document_element().children()) {
        const std::string type = link.attribute("Type").value();
        const std::string target = (folder / link.attribute("Target").value()).lexically_normal().relative_path();
        if (is_utf8(target)) links[link.attribute("Id").value()] = {type.substr(type.rfind('/') + 1), target};
    }
    return links;
}

/// Empty if there is none.
std::string part_of_kind(const std::map<std::string, Link>& links, std::string_view kind) {
    for (const auto& [id, link] : links) {
        if (link.kind == kind) return link.part;
    }
    return "";
}

std::string main_part(const Archive& archive) {
    if (archive.has("content.xml"))
        throw InputError(archive.file(), "this is an OpenDocument (.ods) file; save it as .xlsx or as CSV");
    std::string part = archive.has("_rels/.rels") ? part_of_kind(links_of(archive, ""), "officeDocument") : "";
    if (part.empty() && archive.has("xl/workbook.xml")) return "xl/workbook.xml";
    if (part.ends_with(".bin"))
        throw InputError(archive.file(), "this is a binary (.xlsb) workbook; save it as .xlsx or as CSV");
    if (part.empty() || part.starts_with("word/") || part.starts_with("ppt/"))
        throw InputError(archive.file(),
                         "this zip archive is no workbook; unpack it, or save the table as .xlsx or CSV");
    return part;
}

}  // namespace

Workbook::Workbook(std::string bytes, const Position& file) : bytes_(std::move(bytes)), archive_(bytes_, file) {
    const std::string main = main_part(archive_);
    const std::map<std::string, Link> links = links_of(archive_, main);
    const pugi::xml_document document = read_document(archive_.open(main));
    const pugi::xml_node book = document.document_element();
    for (const pugi::xml_node tab : child_named(book, "sheets").children()) {
        const auto is_link = [](pugi::xml_attribute one) { return std::string_view(one.name()).ends_with(":id"); };
        const auto link = links.find(tab.find_attribute(is_link).value());
        if (link == links.end() || link->second.kind != "worksheet") continue;
        std::string name = tab.attribute("name").value();
        if (!tidy_text(name)) refuse_damaged(file, "the name of a sheet is not text");
        const std::string_view state = tab.attribute("state").as_string("visible");
        tabs_.push_back({std::move(name), state != "visible", link->second.part});
    }
    if (tabs_.empty()) refuse_damaged(file, "it lists no sheet");
    if (std::ssize(tabs_) > limits::kSheets)
        throw InputError(file, fmt::format("there are {} sheets; the limit is {}", tabs_.size(), limits::kSheets));

    if (child_named(book, "workbookPr").attribute("date1904").as_bool()) common_.day_zero = kDayZeroOf1904;
    if (const std::string part = part_of_kind(links, "sharedStrings"); archive_.has(part))
        common_.texts = read_shared_texts(archive_.open(part));
    if (const std::string part = part_of_kind(links, "styles"); !part.empty())
        common_.formats = read_formats(archive_.open(part));
}

const Sheet& Workbook::sheet(std::size_t tab, std::size_t rows) const {
    const std::lock_guard lock(mutex_);
    if (const auto known = sheets_.find({tab, rows}); known != sheets_.end()) return known->second;
    Sheet sheet(position_of(fmt::format("{}:{}", *archive_.file().file, tabs_[tab].name)));
    read_cells(archive_.open(tabs_[tab].part), common_, rows, sheet);
    return sheets_.emplace(std::pair(tab, rows), std::move(sheet)).first->second;
}

}  // namespace lotflow::workbook
