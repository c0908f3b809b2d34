// Preact and htm, which index.html loads as globals. As modules they would need an inline import map,
// which the content security policy forbids.

/** @type {{ preact: typeof import('preact'), preactHooks: typeof import('preact/hooks'), htm: typeof import('htm').default }} */
const { preact, preactHooks, htm } = /** @type {any} */ (globalThis);

export const { h, render } = preact;
export const { useEffect, useLayoutEffect, useRef, useState } = preactHooks;
export const html = htm.bind(h);

// A row that moves loses the focus, so each redraw gives it back.
preact.options.debounceRendering = (redraw) =>
  queueMicrotask(() => {
    const used = document.activeElement;
    redraw();
    if (used instanceof HTMLElement && document.activeElement === document.body) used.focus({ preventScroll: true });
  });
