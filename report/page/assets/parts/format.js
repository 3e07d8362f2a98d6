// Numbers and the names of figures, as text.

const NUMBER_FORMATS = {
  small: new Intl.NumberFormat('en', { maximumSignificantDigits: 3 }),
  medium: new Intl.NumberFormat('en', { maximumFractionDigits: 2 }),
  large: new Intl.NumberFormat('en', { maximumFractionDigits: 1 }),
  exact: new Intl.NumberFormat('en', { maximumSignificantDigits: 10 }),
};
/** By their number of decimals. */
const FIXED_FORMATS = [0, 1, 2, 3, 4].map(
  (digits) => new Intl.NumberFormat('en', { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

/** @type {Record<string, string>} */
const FIGURE_NAMES = {
  aes: 'points of the front',
  down: 'breakdown',
  mean_wip: 'mean work in process',
  on_time_share: 'on time',
  p90_cycle_time: '90th percentile',
  p95_cycle_time: '95th percentile of cycle time',
  busy_share: 'busy',
  timer_violation_share: 'timers violated',
  violation_share: 'violated',
  utilization: 'work',
  operation_count: 'operations',
};
const SHARE_FIGURE = /_share$|^(utilization|setup|down|maintenance|off_shift|idle|availability)$/;
const TIME_FIGURE =
  /(cycle_time|tardiness|lateness|_excess|timer_violation|makespan|setup_time|time_per_lot|mean_wait|^limit)$/;

/** @param {number} value */
function formatNumber(value) {
  if (!Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  // Adding 0 turns -0 into 0.
  return NUMBER_FORMATS[size < 1 ? 'small' : size < 1000 ? 'medium' : 'large'].format(value + 0);
}

/**
 * Not rounded, since the ticks of a narrow range differ only in their last digits.
 * @param {number | string} value
 */
function formatTick(value) {
  return NUMBER_FORMATS.exact.format(Number(value) + 0);
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** @param {string} text */
function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * On one line, and with the middle left out of a long one, since names often differ only at their end.
 * @param {string} text
 * @param {number} most
 */
function shortened(text, most) {
  const characters = [...text.replace(/\s+/g, ' ')];
  if (characters.length > most) characters.splice(Math.ceil(most / 2), characters.length - most + 1, '…');
  return characters.join('');
}

/**
 * The unit in which a figure is shown, and the factor that leads there.
 * @param {string} name
 */
function unitOf(name) {
  if (SHARE_FIGURE.test(name)) return { symbol: '%', factor: 100 };
  if (name === 'throughput') return { symbol: 'lots/d', factor: MICROSECONDS.d / MICROSECONDS[report.unit] };
  if (name.endsWith('variance')) return { symbol: `${report.unit}²`, factor: 1 };
  return { symbol: TIME_FIGURE.test(name) ? report.unit : '', factor: 1 };
}

/** @param {string} name */
function nameOf(name) {
  return capitalised(FIGURE_NAMES[name] ?? name.replaceAll('_', ' '));
}

/**
 * A figure's name with its unit.
 * @param {string} name
 */
function titleOf(name) {
  const { symbol } = unitOf(name);
  return symbol ? `${nameOf(name)} (${symbol})` : nameOf(name);
}

/** @param {string} name of a figure */
function differenceTitle(name) {
  const { symbol } = unitOf(name);
  return symbol ? `Difference (${symbol === '%' ? 'percentage points' : symbol})` : 'Difference';
}

/**
 * @param {Estimate} figure
 * @param {number} factor
 */
function scaled(figure, factor) {
  return estimate(figure.mean * factor, figure.ci95 * factor);
}

/**
 * Both numbers end at the interval's second digit.
 * @param {Estimate} figure
 */
function formatInterval({ mean, ci95 }) {
  if (!(ci95 > 0)) return formatNumber(mean);
  const interval = Number(ci95.toPrecision(2));
  const format = FIXED_FORMATS[Math.max(1 - Math.floor(Math.log10(interval)), 0)]?.format ?? formatNumber;
  return `${format(mean)} ± ${format(interval)}`;
}

/**
 * In the unit that titleOf names.
 * @param {string} name
 * @param {Estimate} figure
 */
function formatEstimate(name, figure) {
  return formatInterval(scaled(figure, unitOf(name).factor));
}
