// Builds the page. The build joins all scripts into one, in which nothing else runs before this.

/** @type {ReportData} */
let report;

/** @param {string} id */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Links to the sections, which change with the chosen schedule. */
function listSections() {
  const links = [...document.querySelectorAll('section')].map((section) =>
    el('a', { href: `#${section.id}` }, section.dataset.name),
  );
  fill(part('contents'), links);
}

/** @param {string} summary */
function showHeader(summary) {
  const kinds = { simulate: 'Simulation', optimize: 'Optimisation', compare: 'Comparison', experiment: 'Study' };
  document.title = `${report.title} · ${kinds[report.kind]}`;
  fill(
    part('top'),
    el('p', { class: 'kind' }, kinds[report.kind]),
    el('h1', {}, report.title),
    el('p', {}, summary),
    report.doubts.map(doubt),
  );
  const origin = report.start === null ? '' : ` Time 0 is ${formatDate(0, { year: true })}.`;
  part('colophon').textContent = `Made from ${report.file} by lotflow ${report.version}.${origin}`;
}

document.addEventListener('DOMContentLoaded', () => {
  report = JSON.parse(part('data').textContent ?? '');
  styleCharts();
  /** @type {StudyData | null} */
  const study = JSON.parse(report.study ?? 'null');
  showHeader(study ? describeStudy(study) : report.summary.join(' '));
  const layout = pooled(report.layout);
  fill(
    part('sections'),
    study && [studySections(study), layoutSection(layout, 'of the first cell')],
    report.run !== undefined && [runSections(pooled(report.run), ''), layoutSection(layout, '')],
    report.search && searchSections(report.search, layout),
  );
  listSections();
});
