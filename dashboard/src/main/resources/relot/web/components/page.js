// Where components meet the router, and the views that are built with lib/dom.js.
import { slot } from '../lib/dom.js';
import { h, html, render, useLayoutEffect, useRef, useState } from './preact.js';

/**
 * A page for the router. Leaving it unmounts the component, which ends its polling.
 * @param {import('preact').FunctionComponent<{ name?: string }>} Component Gets the name that the address ends in.
 * @returns {(signal: AbortSignal, name?: string) => Element[]}
 */
export const page = (Component) => (signal, name) => {
  const root = Object.assign(document.createElement('div'), { className: 'slot' });
  render(h(Component, { name }), root);
  signal.addEventListener('abort', () => render(null, root));
  return [root];
};

/**
 * A component's place on a page that is built with lib/dom.js.
 * @template {object} Props
 * @param {import('preact').FunctionComponent<Props>} Component
 */
export function island(Component) {
  const root = Object.assign(document.createElement('div'), { className: 'slot' });
  return Object.assign(root, { update: (/** @type {Props} */ props) => render(h(Component, props), root) });
}

/**
 * Shows a view that is built with lib/dom.js, and draws it again only when `data` has changed.
 * @param {{ draw: (data: any) => unknown, data?: unknown }} props
 */
export function DomView({ draw, data = true }) {
  const holder = useRef(/** @type {HTMLElement | null} */ (null));
  const [view] = useState(() => slot(draw));
  useLayoutEffect(() => holder.current?.append(view), [view]);
  useLayoutEffect(() => view.update(data), [view, data]);
  return html`<div class="slot" ref=${holder} />`;
}
