// Reads the pooled values and the records of run_data.cpp.

/**
 * @typedef {{mean: number, ci95: number}} Estimate NaN stands for what is not known.
 * @typedef {{name: string, labels: Record<string, string>, figures: Record<string, Estimate>}} Figures
 */

/**
 * @template T
 * @param {Pooled<T>} index
 */
function pooled(index) {
  return /** @type {T} */ (report.pool[index]);
}

/**
 * @param {number | null | undefined} mean
 * @param {number | null} [ci95]
 * @returns {Estimate}
 */
function estimate(mean, ci95) {
  return { mean: mean ?? NaN, ci95: ci95 ?? NaN };
}

/**
 * @param {Pooled<RecordsData>} index
 * @returns {Figures[]}
 */
function records(index) {
  const [shapeIndex, means, intervals] = pooled(index);
  const shape = pooled(shapeIndex);
  return shape.names.map((texts, row) => ({
    name: texts[0],
    labels: Object.fromEntries(shape.labels.map((label, column) => [label, texts[column]])),
    figures: Object.fromEntries(
      shape.figures.map((figure, column) => {
        const at = row * shape.figures.length + column;
        return [figure, estimate(means[at], intervals[at])];
      }),
    ),
  }));
}

/**
 * A copy with the highest figure first, and those without a value last.
 * @param {Figures[]} list
 * @param {string} figure
 */
function highestFirst(list, figure) {
  return sortedBy(list, (record) => -record.figures[figure].mean);
}
