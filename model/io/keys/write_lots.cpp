#include "model/io/keys/writers.hpp"

namespace lotflow::yaml {
namespace {

Entries recipes_of(const std::vector<JobRecipe>& choices) {
    Entries recipes;
    for (const JobRecipe& choice : choices) recipes.add(name_text(choice.step), name_text(choice.recipe));
    return recipes;
}

/// What jobs and releases have in common.
template <class Lots>
void add_properties(const Lots& lots, Entries& entries) {
    const Lots standard;
    entries.add_unless("weight", lots.weight, standard.weight);
    entries.add_unless("priority", lots.priority, standard.priority);
    entries.add_unless("wafers", lots.wafers, standard.wafers);
}

}  // namespace

std::string job_text(const Job& job, const Clock& clock) {
    Entries entries;
    entries.add_name("id", job.id);
    entries.add_name("route", job.route);
    entries.add_name("product", job.product);
    entries.add_name("at_step", job.at_step);
    entries.add_map("recipes", recipes_of(job.recipes));
    if (job.ready != Time::zero()) entries.add("ready", clock.instant_text(job.ready));
    if (job.due) entries.add("due", clock.instant_text(*job.due));
    add_properties(job, entries);
    if (job.steps.empty()) return entries.in_braces();

    const std::vector<std::string> own = step_texts(job.steps, clock);
    const std::string block = entries.one_a_line(4) + "\n    route:" + with_dashes(own, 6);
    entries.add("route", in_brackets(own));
    const std::string line = entries.in_braces();
    return line.size() + 4 <= kLineWidth ? line : block;
}

std::string release_text(const Release& stream) {
    Entries entries;
    entries.add_name("product", stream.product);
    entries.add_name("route", stream.route);
    entries.add_map("recipes", recipes_of(stream.recipes));
    entries.add("every", time_text(stream.every));
    entries.add_time("first", stream.first);
    entries.add_unless("lots", stream.lots, 1);
    entries.add_if_set("count", stream.count);
    entries.add_time_if_set("due_after", stream.due_after);
    add_properties(stream, entries);
    return entries.in_braces();
}

}  // namespace lotflow::yaml
