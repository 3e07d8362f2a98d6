#pragma once
#include <filesystem>
#include <string>

namespace lotflow::testing {

/// A fab small enough to work out by hand. In the order a, b, c the jobs end at 3, 4 and 6 h.
inline constexpr const char* kThreeJobs = R"(machines:
  press: {dispatch: sequence}
jobs:
  - {id: a, route: [{machine: press, time: 3}], due: 3, weight: 5}
  - {id: b, route: [{machine: press, time: 1}], due: 2}
  - {id: c, route: [{machine: press, time: 2}], due: 9}
objectives: [weighted_tardiness, mean_cycle_time]
optimizer: {population: 10, evaluations: 300}
)";

struct Finished {
    int status = 0;
    std::string out;
    std::string err;
};

/// A temporary folder in which to run the built program. It starts with a copy of scenarios/, and kThreeJobs as
/// fab.yaml.
class Workspace {
public:
    Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;
    ~Workspace();

    /// Runs a shell command there, with `lotflow` on the path.
    [[nodiscard]] Finished shell(const std::string& command) const;
    /// The standard output of a command that must succeed.
    std::string output(const std::string& command) const;
    /// The standard error of a command that must end with status 2 and print no result.
    [[nodiscard]] std::string refusal(const std::string& command) const;

    void write(const std::string& name, const std::string& contents) const;
    [[nodiscard]] std::string read(const std::string& name) const;

private:
    std::filesystem::path folder_;
};

}  // namespace lotflow::testing
