// The first step: the ERP's files, how they are read, what they change, and any doubt about them.
import { choice } from '../components/fields.js';
import { DomView } from '../components/page.js';
import { h, html, render, useLayoutEffect, useRef } from '../components/preact.js';
import { refusal } from './doubt.js';
import { dropZone } from './drop-zone.js';
import { findings, totals } from './findings.js';
import { keyOf, meaningOf, OPEN } from './layouts.js';
import { otherReading } from './other-reading.js';
import { HOLDS } from './reading-words.js';
import { TableReading } from './table-reading.js';
import { useFiles } from './use-files.js';

/** @import { Chosen, OnRead, Preview } from './use-files.js' */
/** @typedef {{ current?: ReturnType<typeof useFiles> }} Handle */

/** @param {{ onRead: OnRead, handle: Handle }} props */
function FilesStep({ onRead, handle }) {
  const files = useFiles(onRead);
  handle.current = files;
  const { said, preview, isChanged, layoutOf } = files;
  const tables = preview?.tables ?? [];
  const result = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    /** @type {HTMLElement | null | undefined} */
    const first = result.current?.querySelector('[type=radio], .open select, [tabindex="-1"]');
    if (preview) first?.focus({ preventScroll: true });
  }, [preview]);

  /** @param {Chosen} chosen */
  function fileRow(chosen) {
    const { name } = chosen.file;
    const read = tables.find((table) => table.files.includes(name))?.reading.holds;
    return html`
      <div class="toolbar" key=${name}>
        <b>${name}</b>
        ${choice(`holds ${name}`, HOLDS, read === 'sales' ? 'export' : (read ?? chosen.holds), (holds) => files.hold(chosen, holds), `What ${name} holds`)}
        <button class="link" aria-label="Remove ${name}" onClick=${() => files.remove(chosen)}>Remove</button>
      </div>`;
  }

  /** @param {Preview} preview */
  function reading(preview) {
    const isAsked = tables.some(({ values }) => values.some(({ counts }) => counts === OPEN));
    const isOpen = tables.some((table) => table.values.some((value) => meaningOf(layoutOf(table), value) === OPEN));
    /** @param {import('./layouts.js').Table} table */
    const isPending = (table) => Boolean(preview.error) || said.pending.includes(keyOf(table.reading));
    const needsWord = isChanged || isAsked || (!preview.error && tables.some(isPending));
    const doubt = isAsked
      ? html`<p class="notice warn" role="alert">${preview.doubt?.finding ?? preview.error}</p>`
      : h(DomView, {
          draw: (data) => refusal(data, (/** @type {string[][]} */ answers) => handle.current?.settle(answers)),
          data: preview,
        });
    return html`
      ${preview.error && doubt}
      ${tables.map((table) =>
        h(TableReading, {
          key: keyOf(table.reading),
          table,
          layout: layoutOf(table),
          isPending: isPending(table),
          units: { ...preview.units, ...said.units },
          change: files.changeLayout,
          size: files.changeSize,
          detect: () => files.detect(table.reading),
        }),
      )}
      ${!preview.error && !isChanged && totals(preview)}
      ${
        needsWord &&
        html`
          <div class="toolbar">
            <button class="button primary" name="confirm" disabled=${isOpen} onClick=${files.confirm}>Read it so</button>
            <span class="muted">${isOpen ? 'First choose how each marked value counts.' : 'The import keeps this reading. Later files ask only about what is new.'}</span>
          </div>`
      }
      ${!preview.error && !needsWord && findings(preview, files.settle)}
      ${otherReading(files.settle)}`;
  }

  const lead = `Sales, and if you have them the stock, open production orders and open sales orders, as CSV or xlsx. Sales need a date, an item and a quantity, for a year or two. An export replaces the days that it covers.`;
  const text = Object.entries({ b: 'Drop the ERP’s files here, or choose them', small: lead }).map(
    ([tag, textContent]) =>
      Object.assign(document.createElement(tag), { textContent, className: tag === 'small' ? 'muted' : '' }),
  );
  const zone = () =>
    dropZone({ name: 'export', multiple: true, text }, (/** @type {File[]} */ added) => handle.current?.add(added));
  const settings = said.settings.map((pair) => pair.join(' ').replaceAll('_', ' ')).join('; ');
  return html`
    <h2>1. Files</h2>
    ${h(DomView, { draw: zone })}
    <div class="files">
      ${said.files.map(fileRow)}
      ${settings && html`<p class="footnote muted">Read with: ${settings}. <button class="link" onClick=${files.forgetSettings}>Forget these</button></p>`}
    </div>
    <div class="stack" ref=${result}>
      ${preview ? reading(preview) : said.files.length > 0 && html`<p role="status">Reading…</p><progress />`}
    </div>`;
}

/** @param {OnRead} onRead */
export function salesStep(onRead) {
  /** @type {Handle} */
  const handle = {};
  const step = Object.assign(document.createElement('section'), { className: 'card stack' });
  render(
    h(FilesStep, { onRead, handle }),
    step.appendChild(Object.assign(document.createElement('div'), { className: 'stack' })),
  );
  return Object.assign(step, {
    /** @param {File} file */
    addExample: (file) => handle.current?.add([file], true),
    resume: () => handle.current?.resume(),
  });
}
