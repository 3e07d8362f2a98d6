// What a reader clicks on.

/**
 * @param {string} text
 * @param {() => void} action
 * @param {string} [label] in words, where the text is a sign
 */
function button(text, action, label) {
  const element = el(
    'button',
    label ? { type: 'button', title: label, 'aria-label': label } : { type: 'button' },
    text,
  );
  element.addEventListener('click', action);
  return element;
}

/**
 * @param {string} label
 * @param {string[]} options
 * @param {number} chosen
 * @param {(index: number) => void} onChange
 */
function chooser(label, options, chosen, onChange) {
  const select = el(
    'select',
    { name: label },
    options.map((option) => el('option', {}, option)),
  );
  select.selectedIndex = chosen;
  select.addEventListener('change', () => onChange(select.selectedIndex));
  return el('label', {}, label, select);
}

/** @param {...Content} content */
function controls(...content) {
  return el('div', { class: 'controls' }, content);
}

/** @param {string} text how to use something, which is left out in print */
function hint(text) {
  return el('span', { class: 'hint' }, text);
}

/** @param {string} command */
function commandBox(command) {
  // A span for each word, so that no line ends within an option.
  const code = el(
    'code',
    {},
    command.split(/( )/).map((word) => (word === ' ' ? word : el('span', {}, word))),
  );
  const copy = button('Copy', async () => {
    // Selected first, for the browsers that keep the clipboard from a local file.
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = 'Copied';
    } catch {
      copy.textContent = 'Press Ctrl+C';
    }
  });
  return el('div', { class: 'command' }, code, copy);
}

/**
 * @param {string} text empty to hide the tip
 * @param {MouseEvent} event
 */
function showTip(text, event) {
  const tip = part('tip');
  tip.hidden = !text;
  tip.textContent = text;
  const below = event.clientY + 16;
  tip.style.left = `${clamp(event.clientX + 12, 0, document.documentElement.clientWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${below + tip.offsetHeight < innerHeight ? below : event.clientY - tip.offsetHeight - 10}px`;
}
