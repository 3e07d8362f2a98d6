// Tables that sort by any column, and begin with only their first rows.

/**
 * @template T
 * @typedef {object} Column
 * @property {string} heading
 * @property {(row: T) => string | number} value by which it sorts
 * @property {(row: T) => Content} [show] by default the value
 */

/**
 * @template T
 * @param {string} name of a figure
 * @param {(row: T) => Estimate} estimateOf
 * @param {string} [heading]
 * @returns {Column<T>}
 */
function figureColumn(name, estimateOf, heading = titleOf(name)) {
  return { heading, value: (row) => estimateOf(row).mean, show: (row) => formatEstimate(name, estimateOf(row)) };
}

/**
 * @param {string[]} names
 * @returns {Column<Figures>[]}
 */
function figureColumns(names) {
  return names.map((name) => figureColumn(name, (/** @type {Figures} */ record) => record.figures[name]));
}

/**
 * @template T
 * @param {T[]} rows
 * @param {Column<T>} column
 * @param {number} sign
 */
function sortedByColumn(rows, column, sign) {
  if (typeof column.value(rows[0]) === 'number') return sortedBy(rows, (row) => sign * Number(column.value(row)));
  const collator = new Intl.Collator(undefined, { numeric: true });
  return [...rows].sort((a, b) => sign * collator.compare(String(column.value(a)), String(column.value(b))));
}

/**
 * Columns without any value are left out.
 * @template T
 * @param {T[]} rows
 * @param {(Column<T> | false)[]} offered
 * @param {number} [limit] the rows shown at first
 */
function table(rows, offered, limit = 100) {
  const columns = offered.flatMap((column) =>
    column && rows.some((row) => column.value(row) !== '' && !Number.isNaN(column.value(row))) ? [column] : [],
  );
  const classes = columns.map((column) => ({ class: typeof column.value(rows[0]) === 'number' ? 'number' : 'text' }));
  const body = el('tbody');
  const more = el('p', { class: 'note more' });

  /** @type {(column: Column<T>, row: T) => Content} */
  const cell = (column, row) => {
    const value = column.value(row);
    return column.show?.(row) ?? (typeof value === 'number' ? formatNumber(value) : value);
  };
  const draw = () => {
    fill(
      body,
      rows.slice(0, limit).map((row) =>
        el(
          'tr',
          {},
          columns.map((column, at) => el('td', classes[at], cell(column, row))),
        ),
      ),
    );
    fill(
      more,
      rows.length > limit && [
        `${formatNumber(limit)} of ${counted(rows.length, 'row')}. `,
        button('Show more', () => {
          limit += 1000;
          draw();
        }),
      ],
    );
  };
  /** @type {HTMLElement[]} */
  const headings = columns.map((column, at) =>
    el(
      'th',
      { ...classes[at], scope: 'col' },
      button(column.heading, () => {
        const rises = headings[at].getAttribute('aria-sort') !== 'ascending';
        for (const heading of headings) heading.removeAttribute('aria-sort');
        headings[at].setAttribute('aria-sort', rises ? 'ascending' : 'descending');
        rows = sortedByColumn(rows, column, rises ? 1 : -1);
        draw();
      }),
    ),
  );
  draw();
  return [el('div', { class: 'scroll' }, el('table', {}, el('thead', {}, el('tr', {}, headings)), body)), more];
}
