#include "model/io/workbook/archive.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>
#include <zip.h>

#include "model/scenario/input_error.hpp"
#include "model/scenario/limits.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow::workbook {
namespace {

zip_t* open_in_memory(std::string_view bytes) {
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_t* const archive = source == nullptr ? nullptr : zip_open_from_source(source, ZIP_RDONLY, nullptr);
    if (archive == nullptr) zip_source_free(source);
    return archive;
}

}  // namespace

void refuse_damaged(const Position& file, std::string_view cause) {
    throw InputError(file, fmt::format("this workbook is damaged or cut short: {}; save it again as .xlsx", cause));
}

Part::Part(zip_file* file, std::uint64_t size, Position archive)
    : file_(file, zip_fclose), left_(size), archive_(std::move(archive)) {}

bool Part::read_more(std::string& text) {
    constexpr std::uint64_t kPiece = 128 << 10;
    const std::size_t before = text.size();
    // One more than is left, so that the end is reached and the checksum is compared.
    text.resize(before + std::min(kPiece, left_ + 1));
    const zip_int64_t count = zip_fread(file_.get(), text.data() + before, text.size() - before);
    if (count < 0) refuse_damaged(archive_, "a part cannot be unpacked");
    if (std::cmp_greater(count, left_)) refuse_damaged(archive_, "a part unpacks to more than the size that it states");
    left_ -= static_cast<std::uint64_t>(count);
    text.resize(before + static_cast<std::size_t>(count));
    return count > 0;
}

Archive::Archive(std::string_view bytes, Position file)
    : file_(std::move(file)), zip_(open_in_memory(bytes), zip_discard) {
    if (!zip_) refuse_damaged(file_, "its list of parts cannot be read");
    std::uint64_t room = std::uint64_t{limits::kWorkbookMegabytes} << 20U;
    for (zip_int64_t index = zip_get_num_entries(zip_.get(), 0); index-- > 0;) {
        zip_stat_t part;
        if (zip_stat_index(zip_.get(), static_cast<zip_uint64_t>(index), 0, &part) != 0) continue;
        if (part.size > room) {
            throw InputError(file_, fmt::format("this workbook unpacks to more than the limit of {} MB; save the "
                                                "sheet by itself, or as CSV",
                                                limits::kWorkbookMegabytes));
        }
        room -= part.size;
    }
}

bool Archive::has(const std::string& name) const {
    return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

Part Archive::open(const std::string& name) const {
    zip_stat_t part;
    const bool is_there = zip_stat(zip_.get(), name.c_str(), ZIP_FL_NOCASE, &part) == 0;
    zip_file_t* const file = is_there ? zip_fopen_index(zip_.get(), part.index, 0) : nullptr;
    if (file == nullptr) refuse_damaged(file_, fmt::format("its part {} is missing or locked", in_quotes(name)));
    return {file, part.size, file_};
}

}  // namespace lotflow::workbook
