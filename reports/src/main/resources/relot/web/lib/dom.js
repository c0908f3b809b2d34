// Builds elements. Text only ever enters as text nodes, so no name can become markup.

const present = (child) => child != null && child !== false && child !== '';

/** h('p.note', { title }, 'text', child). The properties may be left out; lists are flattened. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (rest[0]?.constructor === Object) {
    const { style, ...properties } = rest.shift();
    Object.assign(element, properties);
    Object.assign(element.style, style);
  }
  return fill(element, rest);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(present));
  return element;
}

/** If a redraw replaces the control in use, the one of the same name or id takes over. */
export function keepingFocus(element, redraw) {
  const used = document.activeElement;
  const name = element.contains(used) && (used.name || used.id);
  const { selectionStart, selectionEnd } = used ?? {};
  redraw();
  if (!name || document.activeElement === used) return;
  const [next] = ['name', 'id'].flatMap((key) => [...element.querySelectorAll(`[${key}]`)].filter((other) => other[key] === name));
  next?.focus({ preventScroll: true });
  if (next?.type === 'text') next.setSelectionRange(selectionStart, selectionEnd);
}

/** A part of a page that is drawn again only when its data has changed. Empty while there is none. */
export function slot(draw) {
  const element = h('div.slot');
  let shown;
  element.update = (data) => {
    const text = JSON.stringify(data);
    if (text !== shown) {
      shown = text;
      keepingFocus(element, () => fill(element, data ? draw(data) : []));
    }
  };
  return element;
}
