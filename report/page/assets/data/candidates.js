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
 * @property {string[]} same other rules that give this result
 * @property {{means: Figures, differences: Figures} | null} paired of a rule with replications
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
 * Of replications, too, rules with the same figures become one, as those with the same schedule already are.
 * @param {Candidate[]} rules
 */
function withoutRepeats(rules) {
  return [...groupBy(rules, (rule) => (rule.paired ? JSON.stringify(rule.paired.means) : rule)).values()].map(
    ([first, ...others]) => ({ ...first, same: [...first.same, ...others.map(({ name }) => name)] }),
  );
}

/**
 * @param {SearchData} search
 * @returns {Contest}
 */
function contestOf(search) {
  const [means, differences] = report.paired ? [report.paired.means, report.paired.differences].map(records) : [];
  /** @param {Entry} entry */
  const common = (entry) => ({
    values: entry.values.map((value) => value ?? NaN),
    isFeasible: entry.violation === 0,
    run: entry.run,
    settings: [],
    fresh: [],
    same: [],
    paired: null,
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
    rules: withoutRepeats(
      search.rules.map((rule, index) => ({
        ...common(rule),
        role: [rule.name, ...rule.same].includes('as_written') ? 'written' : 'rule',
        name: rule.name === 'as_written' ? 'As written' : rule.name,
        isFeasible: rule.violation === 0 && (!means || keepsBounds(search.constraints, means[index])),
        command: rule.command,
        same: rule.same,
        paired: means ? { means: means[index], differences: differences[index] } : null,
      })),
    ),
  };
}
