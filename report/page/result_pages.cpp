// The pages of simulate and experiment, which show results that are already there.
#include <fmt/format.h>

#include "optimizer/experiments/studies/design.hpp"
#include "report/page/pages.hpp"
#include "report/page/run_data.hpp"
#include "report/parts/headings.hpp"

namespace lotflow::report {

std::string simulate_page(const Fab& fab, const Results& results, const Trace* trace, const std::string& path,
                          std::uint64_t seed) {
    const Scenario& scenario = fab.scenario();
    Page page("simulate", scenario.name, path, scenario);
    if (!is_one_schedule(scenario)) {
        page.say(describe_runs(scenario, seed));
    } else {
        page.say(fab.is_random() ? fmt::format("One draw of a random scenario, with seed {}.", seed) : "One schedule.");
    }
    const std::size_t layout = pool_layout(page, fab);
    page.add("layout", Json::value(layout));
    page.add("run", Json::value(pool_run(page, scenario, layout, results, trace)));
    return page.html();
}

std::string study_page(const Design& design, const std::string& summary_json, const std::string& path) {
    const Fab first = design.fab(0);
    Page page("experiment", design.study().name, path, first.scenario());
    page.add("layout", Json::value(pool_layout(page, first)));
    page.add("study", Json::value(summary_json));
    return page.html();
}

}  // namespace lotflow::report
