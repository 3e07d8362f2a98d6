// Makes elements. Text only ever becomes a text node, so no name can turn into markup.

/**
 * @typedef {Node | string | null | undefined | false | ContentList} Content
 * @typedef {{[index: number]: Content, length: number}} ContentList
 */

/**
 * @param {Element} parent
 * @param {Content} content
 */
function append(parent, content) {
  if (content instanceof Node || typeof content === 'string') parent.append(content);
  else if (content) for (const item of Array.from(content)) append(parent, item);
}

/**
 * Replaces the children, and frees their charts.
 * @param {Element} parent
 * @param {...Content} content
 */
function fill(parent, ...content) {
  for (const canvas of parent.querySelectorAll('canvas')) Chart.getChart(canvas)?.destroy();
  parent.replaceChildren();
  append(parent, content);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} attributes
 * @param {Content} content
 */
function furnished(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  append(element, content);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Content} content
 */
function el(tag, attributes = {}, ...content) {
  return furnished(document.createElement(tag), attributes, content);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Content} content
 */
function svg(tag, attributes, ...content) {
  return furnished(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, content);
}

/**
 * @param {string} id
 * @param {string} name
 * @param {string} subject what it is of
 * @param {...Content} content
 */
function section(id, name, subject, ...content) {
  return el('section', { id, 'data-name': name }, el('h2', {}, name, subject && el('small', {}, subject)), content);
}

/** @param {...Content} content */
function note(...content) {
  return el('p', { class: 'note' }, content);
}

/** @param {string} text a sentence without its capital and full stop */
function doubt(text) {
  return el('p', { class: 'doubt' }, `${capitalised(text)}.`);
}

/**
 * @param {string} heading
 * @param {...Content} content
 */
function panel(heading, ...content) {
  return el('div', {}, el('h3', {}, heading), content);
}

/**
 * @param {string} label
 * @param {Content} value
 */
function tile(label, value) {
  return el('div', { class: 'tile' }, label, el('b', {}, value));
}

/**
 * @param {string} summary
 * @param {...Content} content
 */
function folded(summary, ...content) {
  return el('details', {}, el('summary', {}, summary), content);
}
