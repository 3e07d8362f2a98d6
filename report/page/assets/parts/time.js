// Times, as numbers in the scenario's unit or, if it has a start, as dates on the fab's own clock.

const MICROSECONDS = { s: 1e6, min: 60e6, h: 3600e6, d: 86400e6 };
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** @param {number} microseconds */
function inUnits(microseconds) {
  return microseconds / MICROSECONDS[report.unit];
}

/**
 * Its UTC fields are the fab's clock, whatever the reader's time zone.
 * @param {number} time
 */
function dateAt(time) {
  return new Date(Math.round(((report.start ?? 0) + time * MICROSECONDS[report.unit]) / 1e6) * 1000);
}

/** @param {Date} date */
function formatDay(date) {
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** @param {Date} date */
function formatClock(date) {
  const fields = [date.getUTCHours(), date.getUTCMinutes(), ...(date.getUTCSeconds() ? [date.getUTCSeconds()] : [])];
  return fields.map((field) => String(field).padStart(2, '0')).join(':');
}

/** @param {number} time */
function formatDate(time, { year = false } = {}) {
  const date = dateAt(time);
  const showsYear = year || date.getUTCFullYear() !== dateAt(0).getUTCFullYear();
  return `${formatDay(date)}${showsYear ? ` ${date.getUTCFullYear()}` : ''} ${formatClock(date)}`;
}

/** @param {number} span */
function formatDuration(span) {
  return `${formatNumber(span)} ${report.unit}`;
}

/** @param {number} time */
function formatInstant(time) {
  return report.start === null ? formatDuration(time) : formatDate(time);
}

/**
 * Days for a span of weeks, which nobody can read in minutes. Otherwise the scenario's unit.
 * @param {number} span
 */
function unitForSpan(span) {
  const day = inUnits(MICROSECONDS.d);
  return span >= 14 * day ? { symbol: 'd', factor: 1 / day } : { symbol: report.unit, factor: 1 };
}

/**
 * Round readings of the clock, at least `gap` apart.
 * @param {number} from
 * @param {number} to
 * @param {number} gap
 * @returns {{value: number, label: string[]}[]}
 */
function dateTicks(from, to, gap) {
  const { s, min, h, d } = MICROSECONDS;
  const steps = [
    s,
    5 * s,
    15 * s,
    30 * s,
    min,
    5 * min,
    15 * min,
    30 * min,
    h,
    2 * h,
    3 * h,
    6 * h,
    12 * h,
    d,
    2 * d,
    7 * d,
    14 * d,
  ];
  const step = steps.find((length) => inUnits(length) >= gap);
  const first = dateAt(from);
  const months = [1, 2, 3, 6].find((count) => inUnits(count * 30 * d) >= gap) ?? 12 * Math.ceil(gap / inUnits(365 * d));
  const monday = 4 * d;
  /** @param {number} count */
  const clockAt = (count) =>
    step
      ? monday + (Math.floor((first.getTime() * 1000 - monday) / step) + count) * step
      : Date.UTC(first.getUTCFullYear(), count * months) * 1000;

  const ticks = [];
  let lastContext = '';
  for (let count = 0; ; ++count) {
    const value = inUnits(clockAt(count) - (report.start ?? 0));
    if (!(value <= to)) return ticks;
    if (value < from) continue;
    const date = dateAt(value);
    const year = String(date.getUTCFullYear());
    const [text, context] = !step
      ? [MONTHS[date.getUTCMonth()], year]
      : step < d
        ? [formatClock(date), formatDay(date)]
        : [formatDay(date), year];
    ticks.push({ value, label: [text, context === lastContext ? '' : context] });
    lastContext = context;
  }
}

/**
 * Multiples of 1, 2 or 5 in the given unit, at least `gap` apart.
 * @param {number} from
 * @param {number} to
 * @param {number} gap
 * @param {{symbol: string, factor: number}} unit
 */
function numberTicks(from, to, gap, { symbol, factor }) {
  const power = 10 ** Math.floor(Math.log10(gap * factor));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= gap * factor) ?? 10);
  const ticks = [];
  for (let count = Math.ceil((from * factor) / step); (count * step) / factor <= to; ++count) {
    ticks.push({ value: (count * step) / factor, label: [`${formatTick(count * step)} ${symbol}`] });
  }
  return ticks;
}

/**
 * The options of a Chart.js axis of time.
 * @param {number} end
 * @param {{symbol: string, factor: number}} unit for an axis without dates
 */
function timeAxis(end, unit) {
  return labelledAxis({ min: 0, max: end }, ({ min, max, chart }) => {
    const gap = ((max - min) * 95) / Math.max(chart.width, 200);
    return report.start === null ? numberTicks(min, max, gap, unit) : dateTicks(min, max, gap);
  });
}
