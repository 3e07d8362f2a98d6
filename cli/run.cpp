#include "cli/run.hpp"

#include <fmt/format.h>

#include "cli/interrupt.hpp"
#include "cli/terminal/console.hpp"
#include "cli/terminal/progress_bar.hpp"
#include "cli/terminal/terminal.hpp"
#include "model/io/scenario_writer.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/monitoring/host.hpp"

namespace lotflow::cli {
namespace {

class Caller {
public:
    Caller(const Command& command, Cluster* cluster)
        : command_(command),
          host_{.command = command.words,
                .cluster = cluster,
                .unfinished_files = &unfinished_files(),
                .on_worth_stopping = stop_gracefully},
          monitor_{.on_note = print_note,
                   .on_warning = print_warning,
                   .on_progress = has_terminal() ? show_progress : nullptr,
                   .should_stop = is_stop_requested,
                   .on_result = [this](const report::Result& result) { show(result); },
                   .host = &host_} {}

    void operator()(const PrintRequest& request) const { print(request.text); }
    void operator()(const report::SimulateRequest& request) const { report::simulate(request, monitor_); }
    void operator()(const report::OptimizeRequest& request) const { report::optimize(request, monitor_); }
    void operator()(const report::CompareRequest& request) const { report::compare(request, monitor_); }
    void operator()(const report::ExperimentRequest& request) const { report::experiment(request, monitor_); }
    void operator()(const report::RepeatRequest& request) const { report::repeat(request, monitor_); }
    void operator()(const report::GenerateRequest& request) const { make_scenario(report::generate, request); }
    void operator()(const report::ImportRequest& request) const { make_scenario(report::import_file, request); }

    void operator()(const report::CheckRequest& request) const {
        const report::CheckResult result = report::check(request, monitor_);
        command_.graph ? print(result.graph()) : show(result);
    }

    void operator()(const report::InitRequest& request) const {
        const report::InitResult written = report::init(request, monitor_);
        const std::string schema =
            written.schema ? fmt::format(", and {} for your editor", report::shell_word(*written.schema)) : "";
        print(
            fmt::format("Wrote {0}{1}. Next:\n"
                        "  lotflow check {0}\n"
                        "  lotflow simulate {0}\n"
                        "  lotflow optimize {0} --out results\n"
                        "Then open results/report.html in a browser, and edit {0} into your own fab.\n",
                        report::shell_word(written.scenario), schema));
    }

private:
    void show(const report::Result& result) const { print(command_.json ? result.json() : result.text()); }

    template <class Request>
    void make_scenario(Scenario (*call)(const Request&, const report::Monitor&), Request request) const {
        if (request.output == "-" || request.output == "/dev/stdout") request.output.reset();
        const Scenario scenario = call(request, monitor_);
        if (!request.output) print(to_yaml(scenario));
    }

    const Command& command_;
    report::Host host_;
    report::Monitor monitor_;
};

}  // namespace

void run(const Command& command, Cluster* cluster) { std::visit(Caller(command, cluster), command.request); }

}  // namespace lotflow::cli
