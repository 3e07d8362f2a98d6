#include "model/io/tables/table_file.hpp"

#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

void refuse_markup(const TextFile& file) {
    const std::string start = lower_case(trim(file.text).substr(0, 16));
    for (const std::string_view tag : {"<?xml", "<html", "<!doctype", "<table"}) {
        if (!start.starts_with(tag)) continue;
        throw InputError(file.position,
                         "this is a workbook in XML or a web page, not a table; save it as .xlsx or as CSV");
    }
}

}  // namespace

TableFile::TableFile(std::string bytes, const Position& position) : text_{position, ""} {
    if (is_office_97(bytes)) {
        throw InputError(position,
                         "this is an old (.xls) workbook, or one with a password; save it as .xlsx without a "
                         "password, or as CSV");
    }
    if (is_archive(bytes)) {
        workbook_ = std::make_unique<const workbook::Workbook>(std::move(bytes), position);
        return;
    }
    text_ = decode_text(std::move(bytes), position);
    refuse_markup(text_);
}

TableFiles::TableFiles(std::span<const SourceFile> sources) {
    for (const SourceFile& source : sources)
        opened_[source.name].file = std::make_unique<const TableFile>(source.bytes, position_of(source.path));
}

const TableFile& TableFiles::open(const std::string& name) const {
    const std::lock_guard lock(mutex_);
    Opened& opened = opened_[name];
    if (!opened.file && !opened.failure) {
        try {
            if (!folder_) throw InputError(position_of(name), "cannot be read: it was not passed on");
            const std::filesystem::path path = find_file(*folder_, name);
            opened.file = std::make_unique<const TableFile>(read_bytes(path), position_of(path.string()));
        } catch (const InputError&) {
            opened.failure = std::current_exception();
        }
    }
    if (opened.failure) std::rethrow_exception(opened.failure);
    return *opened.file;
}

std::vector<SourceFile> TableFiles::sources() const {
    const std::lock_guard lock(mutex_);
    std::vector<SourceFile> all;
    for (const auto& [name, opened] : opened_) {
        if (!opened.file) continue;
        const workbook::Workbook* const workbook = opened.file->workbook();
        all.push_back(
            {name, *opened.file->position().file, workbook != nullptr ? workbook->bytes() : opened.file->text().text});
    }
    return all;
}

}  // namespace lotflow
