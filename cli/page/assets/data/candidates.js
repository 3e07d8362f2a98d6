// The points of a front and the rules beside it, in one form.

/**
 * @typedef {object} Candidate
 * @property {'point' | 'suggested' | 'rule' | 'written'} role
 * @property {string} name
 * @property {number[]} values one for each objective; NaN if it has none
 * @property {boolean} isFeasible
 * @property {string} command the one that replays it
 * @property {Pooled<RunData> | null} run null if the page had no room for it
 * @property {[path: string, value: string][]} settings
 * @property {Estimate[]} fresh the objectives on random numbers that the search never saw
 * @property {string[]} same other rules that give this schedule
 *
 * @typedef {{objectives: string[], constraints: ConstraintData[], points: Candidate[], rules: Candidate[]}} Contest
 */

/**
 * Of replications the rules come without a violation, so their means are held against the bounds here.
 * @param {ConstraintData[]} constraints
 * @param {Figures} means
 */
function keepsBounds(constraints, means) {
  return constraints.every(({ objective, at_most, at_least }) => {
    const value = means.figures[objective]?.mean ?? NaN;
    return !(value > (at_most ?? Infinity) || value < (at_least ?? -Infinity));
  });
}

/**
 * @param {SearchData} search
 * @returns {Contest}
 */
function contestOf(search) {
  const means = report.paired ? records(report.paired.means) : [];
  /** @param {Entry} entry */
  const common = (entry) => ({
    values: entry.values.map((value) => value ?? NaN), isFeasible: entry.violation === 0, run: entry.run,
    settings: [], fresh: [], same: [],
  });
  return {
    objectives: search.objectives,
    constraints: search.constraints,
    points: search.points.map((point, index) => ({
      ...common(point),
      role: index === search.compromise ? 'suggested' : 'point',
      name: `Point ${index + 1}`,
      command: `${search.replay} ${index + 1}`,
      settings: point.settings,
      fresh: point.fresh.map(([mean, ci95]) => estimate(mean, ci95)),
    })),
    rules: search.rules.map((rule, index) => ({
      ...common(rule),
      role: [rule.name, ...rule.same].includes('as_written') ? 'written' : 'rule',
      name: rule.name === 'as_written' ? 'As written' : rule.name,
      isFeasible: rule.violation === 0 && (!report.paired || keepsBounds(search.constraints, means[index])),
      command: rule.command,
      same: rule.same,
    })),
  };
}
