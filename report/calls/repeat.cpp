#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "model/io/text/text_file.hpp"
#include "model/scenario/input_error.hpp"
#include "model/scenario/source.hpp"
#include "report/calls.hpp"
#include "report/folders/run_record.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/options/option.hpp"
#include "report/options/requests.hpp"
#include "report/results.hpp"

namespace lotflow::report {
namespace {

/// Points a recorded command at the record's files. It then writes nowhere but to the `out` of the repetition.
class Repetition {
public:
    Repetition(RepeatRequest repeat, const Monitor& monitor)
        : repeat_(std::move(repeat)),
          file_(record_path(repeat_.folder)),
          record_(read_record(file_)),
          host_(host_of(monitor)),
          monitor_(monitor) {
        host_.command = record_.command;
        host_.repeated = Host::Repeated{file_.parent_path() / record_.input, record_.early_end, record_.fingerprint};
        monitor_.host = &host_;
        if (record_.version == version()) return;
        warn(monitor,
             {position(), fmt::format("the run was made by lotflow {} and this is {}, so the results may differ",
                                      record_.version, version())});
    }

    [[nodiscard]] SavableResult run() const {
        const std::string name = record_.command.size() < 2 ? "" : record_.command[1];
        if (name == "simulate") {
            auto request = recorded<SimulateRequest>();
            request.solution = solution();
            return simulate(request, monitor_);
        }
        if (name == "optimize") {
            auto request = recorded<OptimizeRequest>();
            request.start_from = solution();
            request.checkpoint.reset();
            request.checkpoint_every.reset();
            return optimize(request, monitor_);
        }
        if (name == "compare") return compare(recorded<CompareRequest>(), monitor_);
        if (name == "experiment") return experiment(recorded<ExperimentRequest>(), monitor_);
        throw InputError(position(), "its command must be simulate, optimize, compare or experiment");
    }

private:
    static std::filesystem::path record_path(const std::filesystem::path& given) {
        std::error_code unreadable;
        return std::filesystem::is_regular_file(given, unreadable) ? given : given / kRecordFile;
    }

    [[nodiscard]] Position position() const { return position_of(file_.string()); }

    [[nodiscard]] std::optional<Input> solution() const {
        if (!record_.solution) return std::nullopt;
        return Input(file_.parent_path() / *record_.solution);
    }

    template <class Request>
    [[nodiscard]] Request recorded() const {
        Request request;
        try {
            read_words(record_.command[1], std::span(record_.command).subspan(2), options_of(request));
            request.threads = repeat_.threads;
            request.out = repeat_.out;
            return checked(record_.command[1], request);
        } catch (const InputError& error) {
            throw InputError(position(), "its command is not understood: " + error.problems().front().text());
        }
    }

    RepeatRequest repeat_;
    std::filesystem::path file_;
    RunRecord record_;
    Host host_;
    Monitor monitor_;
};

}  // namespace

SavableResult repeat(const RepeatRequest& request, const Monitor& monitor) {
    return Repetition(checked("repeat", request), monitor).run();
}

}  // namespace lotflow::report
