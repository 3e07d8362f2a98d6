#include "model/io/jobs/columns.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/scenario/spelling.hpp"

namespace lotflow::jobs_table {
namespace {

constexpr std::string_view kRecipePrefix = "recipe.";

struct KnownKey {
    std::string_view key;
    /// What plants' systems call it, without spaces and marks. A word that may mean something else is not among them,
    /// such as "start" or "quantity".
    std::string_view usual_titles;
};

/// In the order of Content.
constexpr auto kKnownKeys = std::to_array<KnownKey>({
    {"id", "id lot lotid lotname lotno lotnr lotnum lotnumber job jobid jobname jobno jobnumber"},
    {"route", "route routeid routename routing routingid flow flowid flowname processflow processroute"},
    {"ready",
     "ready readyat readydate readytime readydatetime release releasedate releasetime arrivaldate arrivaltime"},
    {"due", "due dueat dueby duedate duetime duedatetime duedt lotduedate deadline"},
    {"weight", "weight lotweight jobweight"},
    {"priority", "priority prio lotpriority"},
    {"wafers", "wafers wafercount waferqty waferquantity numwafers wafersperlot"},
    {"product", "product productid productname part partid partname"},
    {"at_step", "atstep currentstep curstep"},
});

/// In lower case, and without what only separates words.
std::string letters_of(std::string_view title) {
    std::string letters = lower_case(title);
    std::erase_if(letters,
                  [](char letter) { return std::string_view(" \t\n_-.#:*").find(letter) != std::string::npos; });
    return letters;
}

}  // namespace

std::string_view key_of(Content content) { return kKnownKeys.at(static_cast<std::size_t>(content)).key; }

Titles::Titles(const Scenario& scenario, const std::vector<ColumnName>& names, Diagnostics& diagnostics)
    : diagnostics_(diagnostics) {
    for (const KnownKey& known : kKnownKeys) {
        const Column column{static_cast<Content>(keys_.size()), std::string(known.key)};
        keys_.push_back(column.name);
        for (std::string_view rest = known.usual_titles; !rest.empty();) {
            const std::string_view title = rest.substr(0, rest.find(' '));
            usual_.emplace(title, column);
            rest.remove_prefix(std::min(title.size() + 1, rest.size()));
        }
    }
    std::set<std::string_view> steps;
    for (const Route& route : scenario.routes) {
        for (const Step& step : route.steps) {
            if (!steps.insert(step.label()).second) continue;
            keys_.push_back(std::string(kRecipePrefix) + step.label());
            const auto [entry, is_new] =
                usual_.emplace(letters_of(keys_.back()), Column{Content::recipe, step.label()});
            if (!is_new) entry->second.reset();
        }
    }
    for (const ColumnName& name : names) {
        if (const std::optional<Column> column = column_of_key(name.key)) {
            names_.emplace_back(name, *column);
        } else {
            diagnostics.error(name.position, unknown_name("column", name.key, keys_));
        }
    }
}

/// Letter case counts only where it tells two steps apart.
std::optional<Column> Titles::column_of_key(std::string_view key) const {
    const std::string lower = lower_case(key);
    if (!lower.starts_with(kRecipePrefix)) {
        const auto* known = std::ranges::find(kKnownKeys, lower, &KnownKey::key);
        if (known == kKnownKeys.end()) return std::nullopt;
        return Column{static_cast<Content>(known - kKnownKeys.begin()), lower};
    }
    const std::string spelt = fmt::format("{}{}", kRecipePrefix, trim(key.substr(kRecipePrefix.size())));
    auto found = std::ranges::find(keys_, spelt);
    if (found == keys_.end() && std::ranges::count(keys_, lower_case(spelt), lower_case) == 1)
        found = std::ranges::find(keys_, lower_case(spelt), lower_case);
    if (found == keys_.end()) return std::nullopt;
    return Column{Content::recipe, found->substr(kRecipePrefix.size())};
}

std::optional<Titles::Match> Titles::match(std::string_view title) const {
    if (title.empty()) return std::nullopt;
    const std::string letters = letters_of(title);
    for (const auto& [name, column] : names_) {
        if (letters.empty() ? title == name.title : letters == letters_of(name.title))
            return Match{column, Claim::named};
    }
    const auto usual = usual_.find(letters);
    if (usual == usual_.end()) return std::nullopt;
    if (std::optional<Column> column = column_of_key(title)) return Match{std::move(*column), Claim::exact};
    if (!usual->second) return std::nullopt;
    return Match{usual->second.value(), Claim::usual};
}

int Titles::score(const TableRow& row) const {
    std::set<Content> contents;
    for (const TableCell& cell : row) {
        if (const std::optional<Match> found = match(cell.text)) contents.insert(found->column.content);
    }
    const bool is_whole = contents.contains(Content::id) && contents.contains(Content::route);
    return static_cast<int>(contents.size()) + (is_whole ? kWholeHeader : 0);
}

class Titles::HeaderReader {
public:
    HeaderReader(const Titles& titles, InputTable& table) : titles_(titles), table_(table), header_(table.header()) {
        for (const TableCell& cell : header_) matches_.push_back(titles.match(cell.text));
        keeps_to_keys_ = is_written_in_keys();
        for (std::size_t index = 0; index < header_.size(); ++index) {
            const std::optional<Match>& own = matches_[index];
            if (!own || is_left_out(*own)) continue;
            const auto [best, is_new] =
                best_.try_emplace({own->column.content, own->column.name}, Best{index, own->claim});
            if (own->claim < best->second.claim) best->second = {index, own->claim};
        }
    }

    std::optional<std::vector<Column>> read() {
        std::vector<Column> columns;
        for (std::size_t index = 0; index < header_.size(); ++index) {
            const std::optional<Match>& own = matches_[index];
            columns.push_back(own ? known_column(index, *own) : unknown_column(header_[index]));
        }
        for (const auto& [name, column] : titles_.names_) {
            if (is_named(column)) continue;
            std::vector<std::string> written;
            for (const TableCell& cell : header_) written.push_back(cell.text);
            error(name.position, "in the table's header, " + unknown_name("column", name.title, written));
        }
        for (const Content needed : {Content::id, Content::route}) {
            if (!is_sound_ || best_.contains({needed, std::string(key_of(needed))})) continue;
            error(table_.place_of(header_.front()),
                  fmt::format("the header has no column '{0}'; add it, or give its title, as in "
                              "jobs: {{file: FILE, columns: {{{0}: TITLE}}}}",
                              key_of(needed)));
        }
        if (!is_sound_) return std::nullopt;
        if (!readings_.empty()) warn(header_.front(), fmt::format("reading {}", fmt::join(readings_, ", ")));
        return columns;
    }

private:
    struct Best {
        std::size_t index = 0;
        Claim claim = Claim::exact;
    };

    /// Such a table has always been read by its keys alone, and a stored one must keep its meaning.
    [[nodiscard]] bool is_written_in_keys() const {
        std::set<Content> exact;
        for (std::size_t index = 0; index < header_.size(); ++index) {
            const std::optional<Match>& own = matches_[index];
            if (own && own->claim == Claim::exact) exact.insert(own->column.content);
            if (own && own->claim == Claim::usual && key_meant_by(lower_case(header_[index].text))) return false;
        }
        return exact.contains(Content::id) && exact.contains(Content::route);
    }

    [[nodiscard]] bool is_left_out(const Match& match) const { return keeps_to_keys_ && match.claim == Claim::usual; }

    [[nodiscard]] std::optional<std::string> key_meant_by(const std::string& title) const {
        if (std::optional<std::string> key = resembled_key(title)) return key;
        return nearest_name(title, titles_.keys_);
    }

    void error(const Position& position, std::string message) {
        is_sound_ = false;
        titles_.diagnostics_.error(position, std::move(message));
    }

    void warn(const TableCell& cell, std::string message) {
        titles_.diagnostics_.warning(table_.place_of(cell), std::move(message));
    }

    Column ignored(const TableCell& cell) {
        warn(cell, fmt::format("column {} is ignored", in_quotes(cell.text)));
        return {Content::ignored};
    }

    [[nodiscard]] bool is_named(const Column& column) const {
        const auto best = best_.find({column.content, column.name});
        return best != best_.end() && best->second.claim == Claim::named;
    }

    Column known_column(std::size_t index, const Match& own) {
        const TableCell& cell = header_[index];
        const Column& column = own.column;
        const std::string key =
            fmt::format("{}{}", column.content == Content::recipe ? kRecipePrefix : "", column.name);
        if (is_left_out(own)) {
            warn(cell, fmt::format("column {} is ignored; to read it as {}, name it under 'columns'",
                                   in_quotes(cell.text), key));
            return {Content::ignored};
        }
        const Best best = best_.at({column.content, column.name});
        if (best.index == index) {
            if (own.claim == Claim::usual) readings_.push_back(fmt::format("{} as {}", in_quotes(cell.text), key));
            return column;
        }
        // A date and its time of day may stand in two columns, and the date alone would be wrong.
        const bool may_be_part = best.claim == Claim::exact && resembled_key(lower_case(cell.text));
        if (best.claim < own.claim && !may_be_part) return ignored(cell);
        if (best.claim == Claim::usual && column.content == Content::product) return ignored(cell);
        if (own.claim != Claim::usual) {
            error(table_.place_of(cell), fmt::format("duplicate column {}; keep one", in_quotes(cell.text)));
        } else {
            error(table_.place_of(cell),
                  fmt::format("both {} and {} may be the column {}; keep one, or name it under 'columns'",
                              in_quotes(header_[best.index].text), in_quotes(cell.text), in_quotes(key)));
        }
        return {Content::ignored};
    }

    Column unknown_column(const TableCell& cell) {
        if (cell.text.empty()) return {};
        const std::string title = lower_case(cell.text);
        const std::optional<std::string> meant = key_meant_by(title);
        const std::optional<Column> column = meant ? titles_.column_of_key(*meant) : std::nullopt;
        if (meant && column && !is_named(*column)) {
            error(table_.place_of(cell),
                  fmt::format("unknown column {}; did you mean {}? If so, say that under 'columns'; if not, give it a "
                              "more distinct title",
                              in_quotes(cell.text), in_quotes(*meant)));
        } else if (!meant && title.starts_with(kRecipePrefix)) {
            error(table_.place_of(cell), unknown_name("column", cell.text, titles_.keys_));
        } else {
            return ignored(cell);
        }
        return {Content::ignored};
    }

    /// Ignoring a column "due (h)" would quietly make every job punctual, so that counts as a slip too.
    static std::optional<std::string> resembled_key(const std::string& title) {
        const std::size_t word_end = std::min(title.find_first_of(" _-([/"), title.size());
        for (const std::string_view known : {"ready", "due", "weight", "priority", "wafers"}) {
            const bool is_compound = title == std::string(known) + "date" || title == std::string(known) + "time";
            if (is_compound || title.substr(0, word_end) == known) return std::string(known);
        }
        return std::nullopt;
    }

    const Titles& titles_;
    InputTable& table_;
    const TableRow& header_;
    std::vector<std::optional<Match>> matches_;
    std::map<std::pair<Content, std::string>, Best> best_;
    std::vector<std::string> readings_;
    bool keeps_to_keys_ = false;
    bool is_sound_ = true;
};

std::optional<std::vector<Column>> Titles::read_header(InputTable& table) const {
    return HeaderReader(*this, table).read();
}

}  // namespace lotflow::jobs_table
