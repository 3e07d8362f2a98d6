#include <fmt/format.h>

#include "cli/command_line.hpp"
#include "cli/input/option.hpp"
#include "cli/input/record_file.hpp"
#include "cli/output/console.hpp"

namespace lotflow::cli {
namespace {

/// Points a recorded command at the record's files. It then writes nowhere but to the --out of `repeat`.
class Repetition {
public:
    Repetition(const RepeatCommand& repeat, Cluster* cluster)
        : repeat_(repeat), cluster_(cluster), file_(record_path(repeat.folder)), record_(read_record(file_)) {
        if (record_.version == version()) return;
        print_warning(
            {position(), fmt::format("the run was made by lotflow {} and this is {}, so the results may differ",
                                     record_.version, version())});
    }

    [[nodiscard]] Command recorded_command() const {
        std::vector<const char*> words;
        words.reserve(record_.command.size());
        for (const std::string& word : record_.command) words.push_back(word.c_str());
        if (words.empty()) refuse_command();
        try {
            return parse_command_line(static_cast<int>(words.size()), words.data());
        } catch (const InputError& error) {
            throw InputError(position(), "its command is not understood: " + error.problems().front().text());
        }
    }

    void operator()(SimulateCommand command) const {
        redirect(command, command.scenario);
        command.solution = solution();
        run(command, cluster_);
    }

    void operator()(OptimizeCommand command) const {
        redirect_search(command);
        run(command, cluster_);
    }

    void operator()(CompareCommand command) const {
        redirect_search(command.search);
        run(command);
    }

    void operator()(ExperimentCommand command) const {
        redirect(command, command.study);
        command.fingerprint = record_.fingerprint;
        run(command, cluster_);
    }

    template <class Other>
    void operator()(const Other& /*command*/) const {
        refuse_command();
    }

private:
    static std::filesystem::path record_path(const std::filesystem::path& given) {
        std::error_code unreadable;
        return std::filesystem::is_regular_file(given, unreadable) ? given : given / kRecordFile;
    }

    [[nodiscard]] Position position() const { return option_position(file_.string()); }

    [[noreturn]] void refuse_command() const {
        throw InputError(position(), "its command must be simulate, optimize, compare or experiment");
    }

    [[nodiscard]] std::optional<std::string> solution() const {
        if (!record_.solution) return std::nullopt;
        return (file_.parent_path() / *record_.solution).string();
    }

    template <class Options>
    void redirect(Options& command, ScenarioOptions& input) const {
        input.recorded = (file_.parent_path() / record_.input).string();
        command.threads = repeat_.threads;
        command.output.json = repeat_.output.json;
        command.output.folder = repeat_.output.folder;
    }

    void redirect_search(OptimizeCommand& command) const {
        redirect(command, command.scenario);
        command.start_from = solution();
        command.checkpoint.reset();
        // Without an early end, the budget was spent before the time was up.
        command.early_end = record_.early_end.value_or(EarlyEnd{.evaluations = UINT64_MAX});
    }

    const RepeatCommand& repeat_;
    Cluster* cluster_;
    std::filesystem::path file_;
    RunRecord record_;
};

}  // namespace

void run(const RepeatCommand& command, Cluster* cluster) {
    const Repetition repetition(command, cluster);
    std::visit(repetition, repetition.recorded_command());
}

}  // namespace lotflow::cli
