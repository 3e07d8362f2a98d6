// Means with their 95% intervals, one row for each thing.

/**
 * @param {string} title of the axis
 * @param {string[]} rows
 * @param {{name: string, values: Estimate[]}[]} series each with a value for each row
 * @param {{zero?: boolean}} options `zero` keeps 0 in view, and marks it
 */
function intervalChart(title, rows, series, { zero = false } = {}) {
  // Series share a row side by side, so that their intervals do not hide each other.
  const shift = (/** @type {number} */ index) => 0.7 * ((index + 0.5) / series.length - 0.5);
  const ends = series.flatMap(({ values }) => values.flatMap(({ mean, ci95 }) => [mean, mean - ci95, mean + ci95]));
  const { min, max } = extent(zero ? [0, ...ends] : ends);
  const margin = 0.03 * (max - min);

  /** @type {Dots[]} */
  const datasets = series.map(({ name, values }, index) => {
    const { colour, shape } = SERIES[index % SERIES.length];
    return {
      label: shortened(name, 40),
      data: values.map(({ mean }, row) => ({ x: mean, y: row + shift(index) })),
      clip: 8,
      backgroundColor: colour,
      borderColor: colour,
      pointStyle: shape,
      pointRadius: 4,
      pointHoverRadius: 6,
      pointHitRadius: 5,
    };
  });
  /** @type {ChartPlugin} */
  const whiskers = {
    id: 'whiskers',
    beforeDatasetsDraw(chart) {
      const { x, y } = chart.scales;
      chart.ctx.fillStyle = '#1c27330d';
      for (let row = 0; series.length > 1 && row < rows.length; row += 2) {
        chart.ctx.fillRect(x.left, y.getPixelForValue(row - 0.5), x.width, y.height / rows.length);
      }
      if (zero)
        strokeLine(chart.ctx, COLOURS.grey, [
          [x.getPixelForValue(0), y.top],
          [x.getPixelForValue(0), y.bottom],
        ]);
      series.forEach(({ values }, index) =>
        values.forEach(({ mean, ci95 }, row) => {
          if (!(ci95 > 0) || !chart.isDatasetVisible(index)) return;
          const level = y.getPixelForValue(row + shift(index));
          strokeLine(
            chart.ctx,
            SERIES[index % SERIES.length].colour,
            [
              [x.getPixelForValue(mean - ci95), level],
              [x.getPixelForValue(mean + ci95), level],
            ],
            { width: 2 },
          );
        }),
      );
    },
  };
  const height = (series.length > 1 ? 88 : 60) + Math.max(50, rows.length * Math.max(22, 8 * series.length + 6));
  return plot(title, height, {
    type: 'scatter',
    data: { datasets },
    plugins: [whiskers],
    options: {
      scales: {
        x: { ...valueAxis(title), suggestedMin: min === 0 ? 0 : min - margin, suggestedMax: max + margin },
        y: { ...rowAxis(rows), grid: { display: series.length === 1 } },
      },
      plugins: {
        legend: { display: series.length > 1 },
        tooltip: {
          callbacks: {
            label({ datasetIndex, dataIndex }) {
              const { name, values } = series[datasetIndex];
              return `${rows[dataIndex]}${name && `, ${name}`}: ${formatInterval(values[dataIndex])}`;
            },
          },
        },
      },
    },
  });
}
