// A text box with line numbers, in which one line can be marked as wrong.
import { h } from '../lib/dom.js';

/** The same as .editor's line-height. */
const LINE_HEIGHT_PX = 22;

export function editor(text, onChange) {
  const numbers = h('pre.numbers', { ariaHidden: 'true' });
  const marker = h('div.marker', { hidden: true });
  const box = h('textarea', { ariaLabel: 'Problem', spellcheck: false, wrap: 'off', autocapitalize: 'off' });
  let marked = 0;

  function follow() {
    numbers.scrollTop = box.scrollTop;
    marker.style.transform = `translateY(${(marked - 1) * LINE_HEIGHT_PX - box.scrollTop}px)`;
  }

  function changed() {
    numbers.textContent = box.value.split('\n').map((_, index) => index + 1).join('\n');
    marker.hidden = true;
    box.ariaInvalid = null;
    onChange(box.value);
  }

  box.oninput = changed;
  box.onscroll = follow;
  const element = Object.assign(h('div.editor', numbers, box, marker), {
    setText(value) {
      box.value = value;
      changed();
    },
    mark(line) {
      marked = line;
      marker.hidden = false;
      box.ariaInvalid = 'true';
      const start = box.value.split('\n', line - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
      box.focus({ preventScroll: true });
      box.setSelectionRange(start, start);
      box.scrollTop = line * LINE_HEIGHT_PX - box.clientHeight / 2;
      follow();
    },
  });
  element.setText(text);
  return element;
}
