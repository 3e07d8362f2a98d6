#include "model/io/yaml/parser.hpp"

#include <algorithm>
#include <optional>
#include <sstream>
#include <unordered_map>

#include <fmt/core.h>
#include <yaml-cpp/emitterstyle.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

/// A finished node, with what it comes to once its aliases are written out.
struct Built {
    YamlNode node;
    std::int64_t values = 1;
    std::int64_t depth = 0;
};

/// A list or map whose end is still to come. A map's keys and values alternate.
struct Open {
    Position position;
    YAML::anchor_t anchor = YAML::NullAnchor;
    bool is_map = false;
    std::vector<YamlNode> children{};
    /// A collection counts as several values, since readers make a whole item of it.
    std::int64_t values = 4;
    std::int64_t depth = 0;
};

std::size_t offset_of(const YAML::Mark& mark) { return static_cast<std::size_t>(std::max(mark.pos, 0)); }

InputError too_deep(const Position& position) {
    return {position, fmt::format("nested deeper than the limit of {} levels", limits::kYamlDepth)};
}

/// yaml-cpp holds every open bracket in memory before it reports the first. This count also takes in those of comments
/// and quoted text, hence the wide margin.
void refuse_piled_brackets(const TextFile& file) {
    std::int64_t open = 0;
    for (std::size_t offset = 0; offset < file.text.size(); ++offset) {
        const char letter = file.text[offset];
        if ((letter == ']' || letter == '}') && open > 0) --open;
        if ((letter == '[' || letter == '{') && ++open > 1000 * limits::kYamlDepth) {
            throw too_deep(Locator(file).at(offset));
        }
    }
}

/// Parsing is slow, so this count comes first.
void refuse_too_many_values(const TextFile& file) {
    const auto is_mark = [](char letter) { return letter == ',' || letter == ':' || letter == '\n'; };
    if (std::count_if(file.text.begin(), file.text.end(), is_mark) <= limits::kYamlValues) return;
    throw InputError(file.position, fmt::format("more than the limit of {} keys and values; put long job lists in a "
                                                "CSV file",
                                                limits::kYamlValues));
}

/// Builds nodes from yaml-cpp's events. Its own tree is many times larger, and keeps duplicate keys and cycles.
class TreeBuilder final : public YAML::EventHandler {
public:
    TreeBuilder(const TextFile& file, YamlStore& store, Diagnostics& diagnostics, Lines lines)
        : file_(file), locator_(file), store_(store), diagnostics_(diagnostics), lines_(lines) {}

    [[nodiscard]] const YamlNode& root() const { return root_; }
    [[nodiscard]] const Position& document_start() const { return document_start_; }

    void OnDocumentStart(const YAML::Mark& mark) override {
        document_start_ = place(mark);
        anchors_.clear();
    }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        add({store_.null(place(mark), null_spelling(mark))}, anchor);
    }

    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& value) override {
        // yaml-cpp turns the escapes \_ and \N into single bytes.
        if (!is_utf8(value)) throw InputError(place(mark), "this escape is not supported; write it as \\uXXXX");
        add({store_.scalar(place(mark), value), 1 + std::ssize(value) / 32}, anchor);
    }

    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) throw InputError(place(mark), "this alias stands inside its own anchor");
        aliased_values_ += found->second.values;
        if (aliased_values_ > limits::kAliasedValues) {
            throw InputError(place(mark), fmt::format("aliases expand to more than the limit of {} values; give shared "
                                                      "routes a name, and put long job lists in a CSV file",
                                                      limits::kAliasedValues));
        }
        check_depth(mark, found->second.depth);
        add(found->second, YAML::NullAnchor);
    }

    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(mark, anchor, false);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(mark, anchor, true);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

    /// yaml-cpp's complaint, put in terms of its usual cause.
    [[nodiscard]] InputError explain(const YAML::Exception& error) {
        if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR) {
            const Position start = place(file_.text.find_first_of("\"'", last_offset_ + 1));
            return {start, "a quote is never closed; it is this one or a later one"};
        }
        if (const std::optional<std::size_t> tab = indenting_tab(offset_of(error.mark))) {
            return {place(*tab), "a tab in the indentation; YAML is indented with spaces only"};
        }
        if (file_.text.find("```", offset_of(error.mark)) == offset_of(error.mark)) {
            return {place(error.mark), "this is Markdown's fence around a piece of code; remove the line"};
        }
        if (error.msg.starts_with(YAML::ErrorMsg::INVALID_ESCAPE) || error.msg == YAML::ErrorMsg::INVALID_HEX) {
            return {place(error.mark), "a backslash starts an escape inside double quotes; use single quotes"};
        }
        const bool lacks_brace = error.msg == YAML::ErrorMsg::END_OF_MAP_FLOW;
        if (!open_.empty() && (lacks_brace || error.msg == YAML::ErrorMsg::END_OF_SEQ_FLOW)) {
            return {open_.back().position,
                    fmt::format("this '{}' is not closed, or a comma is missing inside it", lacks_brace ? '{' : '[')};
        }
        const bool is_layout = error.msg == YAML::ErrorMsg::MAP_VALUE || error.msg == YAML::ErrorMsg::END_OF_MAP ||
                               error.msg == YAML::ErrorMsg::END_OF_SEQ;
        return {place(error.mark),
                fmt::format("not valid YAML ({}){}", error.msg,
                            is_layout ? "; check the indentation, and put text that holds ': ' in quotes" : "")};
    }

private:
    Position place(std::size_t offset) { return lines_ == Lines::counted ? locator_.at(offset) : file_.position; }
    Position place(const YAML::Mark& mark) { return place(last_offset_ = offset_of(mark)); }

    /// A tab at the start of the offset's line, or of the line before, where yaml-cpp stumbles one line late.
    [[nodiscard]] std::optional<std::size_t> indenting_tab(std::size_t offset) const {
        const std::string_view text = file_.text;
        for (int line = 0; line < 2; ++line) {
            const std::size_t start = offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
            const std::size_t first = text.find_first_not_of(' ', start);
            if (first < text.size() && text[first] == '\t') return first;
            if (start == 0) break;
            offset = start - 1;
        }
        return std::nullopt;
    }

    /// The event has lost the spelling. An empty value has the mark of the next token, which may be a key.
    [[nodiscard]] std::string_view null_spelling(const YAML::Mark& mark) const {
        const std::string_view rest = std::string_view(file_.text).substr(std::min(offset_of(mark), file_.text.size()));
        const std::string_view word = rest.substr(0, 4);
        if (word != "null" && word != "Null" && word != "NULL") return {};
        const bool is_key = !open_.empty() && open_.back().is_map && open_.back().children.size() % 2 == 0;
        const std::size_t next = rest.find_first_not_of(" \t", word.size());
        const bool ends_here = next == std::string_view::npos || std::string_view("\n,]}#").find(rest[next]) < 5;
        return is_key || ends_here ? word : std::string_view();
    }

    void check_depth(const YAML::Mark& mark, std::int64_t more) {
        if (std::ssize(open_) + more <= limits::kYamlDepth) return;
        throw too_deep(place(mark));
    }

    void open(const YAML::Mark& mark, YAML::anchor_t anchor, bool is_map) {
        check_depth(mark, 1);
        open_.push_back({place(mark), anchor, is_map});
    }

    void close() {
        const Open done = std::move(open_.back());
        open_.pop_back();
        const YamlNode node = done.is_map ? store_.map(done.position, entries_of(done.children))
                                          : store_.list(done.position, done.children);
        add({node, done.values, done.depth + 1}, done.anchor);
    }

    void add(const Built& built, YAML::anchor_t anchor) {
        if (anchor != YAML::NullAnchor) anchors_[anchor] = built;
        if (open_.empty()) {
            root_ = built.node;
            return;
        }
        Open& parent = open_.back();
        parent.children.push_back(built.node);
        parent.values += built.values;
        parent.depth = std::max(parent.depth, built.depth);
    }

    /// A map's own keys win over merged ones, and an earlier merged map over a later one.
    std::vector<YamlEntry> entries_of(const std::vector<YamlNode>& children) {
        std::unordered_map<std::string_view, const YamlNode*> keys;
        std::vector<YamlEntry> entries;
        for (std::size_t index = 0; index + 1 < children.size(); index += 2) {
            const YamlNode& key = children[index];
            if (key.text().empty()) {
                diagnostics_.error(key.position(), "expected a name as the key");
            } else if (const auto [first, is_new] = keys.try_emplace(key.text(), &key); is_new) {
                entries.push_back({key, children[index + 1]});
            } else {
                report_repeat(key, *first->second);
            }
        }
        const auto merge = std::find_if(entries.begin(), entries.end(),
                                        [](const YamlEntry& entry) { return entry.key.text() == "<<"; });
        if (merge == entries.end()) return entries;
        std::vector<YamlEntry> merged;
        for (const YamlNode& source : merge->value.is_list() ? merge->value.items() : std::span(&merge->value, 1)) {
            if (!source.is_map()) diagnostics_.error(merge->key.position(), "'<<' merges a map, or a list of maps");
            for (const YamlEntry& entry : source.entries()) {
                if (keys.try_emplace(entry.key.text(), &entry.key).second) merged.push_back(entry);
            }
        }
        entries.insert(entries.erase(merge), merged.begin(), merged.end());
        return entries;
    }

    void report_repeat(const YamlNode& key, const YamlNode& first) {
        const std::uint32_t line = first.position().line;
        diagnostics_.error(key.position(), fmt::format("duplicate key {}{}; keep one", in_quotes(key.text()),
                                                       line > 0 ? fmt::format(", first given on line {}", line) : ""));
    }

    const TextFile& file_;
    Locator locator_;
    YamlStore& store_;
    Diagnostics& diagnostics_;
    Lines lines_;
    std::vector<Open> open_;
    std::unordered_map<YAML::anchor_t, Built> anchors_;
    std::int64_t aliased_values_ = 0;
    std::size_t last_offset_ = 0;
    Position document_start_;
    YamlNode root_;
};

/// A text that is copied from a page may have Markdown's fence around it. As comments, its lines keep all places.
std::string without_fence(std::string text) {
    const std::size_t first = text.find_first_not_of('\n');
    if (!text.ends_with("\n```") || text.compare(first, 3, "```") != 0) return text;
    text[first] = text[text.size() - 3] = '#';
    return text;
}

}  // namespace

YamlNode parse_yaml(const TextFile& file, YamlStore& store, Diagnostics& diagnostics, Lines lines) {
    warn_of_guess(file, diagnostics);
    refuse_piled_brackets(file);
    refuse_too_many_values(file);
    // yaml-cpp overlooks an unclosed quote if the text ends in a line break.
    std::istringstream stream(without_fence(file.text.substr(0, file.text.find_last_not_of(" \t\n") + 1)));
    TreeBuilder builder(file, store, diagnostics, lines);
    try {
        YAML::Parser parser(stream);
        if (!parser.HandleNextDocument(builder)) return store.null(file.position);
        const YamlNode root = builder.root();
        if (!parser.HandleNextDocument(builder)) return root;
        // A closing "---" is harmless. Stray text can give empty documents without end, so ask just once more.
        const Position second = builder.document_start();
        if (builder.root().is_null() && !parser.HandleNextDocument(builder)) return root;
        throw InputError(second, "text after the end of the document; a file holds one YAML document");
    } catch (const YAML::Exception& error) {
        throw builder.explain(error);
    }
}

}  // namespace lotflow
